import type { Clock } from "../common/clock";
import { InputError } from "../common/errors";
import type { Link, Session } from "../link";
import { type DirectCommand, type DirectState, type DirectStep, encodeDirect } from "./direct";
import type { Driver } from "./driver";
import { type Job, JOB_PATIENCE, type Sending } from "./jobs";
import type { Mirror } from "./mirror";
import { type Result, resultOf } from "./outcomes";
import type { Settings } from "./settings";
import type { Stage } from "./stage";
import { StoredWrites } from "./stored-writes";

export interface CommandRequest {
  /** Called when the commands go out, since the device's clock is set to the time of that moment. */
  commands(): readonly DirectCommand[];
  /** Milliseconds that painting rests after them; Infinity until the screen is next changed. */
  rest: number;
  warn: (text: string) => void;
}

export interface CommanderParts {
  settings: Settings;
  clock: Clock;
  stage: Stage;
  link: Link;
  mirror: Mirror;
  driver: Driver;
  /** Whether a screen-changing message has come since the message of this order. */
  overtaken(order: number): boolean;
}

/** Turns direct commands into jobs, and follows what they do to the device. */
export class Commander {
  private readonly storedWrites: StoredWrites;

  constructor(private readonly parts: CommanderParts) {
    this.storedWrites = new StoredWrites(parts.settings.connection, parts.clock);
  }

  /** Throws an InputError unless every one of the commands can be sent. `accept` counts its stored writes. */
  prepare(request: CommandRequest): Sending & { accept(): void } {
    const steps = this.encode(request);
    const answered = steps.find(({ command }) => command?.answered);
    if (answered && this.parts.settings.connection.kind === "flow") {
      throw new InputError(`${answered.name} needs an answer, which cannot come back over a flow connection`);
    }
    const writes = steps.filter(({ command }) => command?.setup).length;
    this.storedWrites.check(writes);
    return {
      kind: "direct",
      size: steps.reduce((sum, { bytes }) => sum + bytes.length, 0),
      accept: () => this.storedWrites.add(writes),
      run: (session, job) => this.run(session, job, request),
    };
  }

  private state(): DirectState {
    const { driver, stage } = this.parts;
    return driver.direct ?? { device: stage.device, pair: stage.inForce.pair };
  }

  private encode(request: CommandRequest): DirectStep[] {
    return encodeDirect(request.commands(), this.state(), this.parts.settings);
  }

  private async run(session: Session, job: Job, request: CommandRequest): Promise<Result | undefined> {
    const { settings, clock, driver, mirror, stage } = this.parts;
    // Earlier jobs may have changed the page, the attention code or the emulation since the request was checked.
    const steps = this.encode(request);
    const replies: Buffer[] = [];
    const options = {
      patience: JOB_PATIENCE,
      cancelled: () => job.ended,
      onWritten: (count: number) => (job.written += count),
    };
    for (const step of steps) {
      if (step.command?.answered) {
        const reply = await session.ask(step.bytes, options);
        if (reply.length === 0)
          throw new Error(
            `${step.name} timed out: the display sent no answer; check that the cable carries its TXD line`,
          );
        replies.push(reply);
      } else if (!(await session.send(step.bytes, options))) {
        return undefined;
      }
      driver.direct = step.after;
      if (step.change || step.after.device !== stage.device) await this.follow(session, step, request);
      else if (step.command?.settles) await session.pause(settings.settle);
    }
    if (!this.parts.overtaken(job.order)) driver.restUntil(clock.now() + request.rest);
    const reading = { lines: mirror.glass().lines, replaced: steps.flatMap(({ replaced }) => replaced) };
    const result = resultOf("sent", reading, Buffer.concat(steps.map(({ bytes }) => bytes)));
    return replies.length > 0 ? { ...result, reply: Buffer.concat(replies) } : result;
  }

  /** Keeps talking to a device that a command has changed for good. */
  private async follow(session: Session, { name, change, after }: DirectStep, { warn }: CommandRequest): Promise<void> {
    const { stage, link, settings } = this.parts;
    const { emulation, ...line } = change ?? {};
    if (after.device !== stage.device) stage.changeDevice(after.device);
    link.line = { ...link.line, ...line };

    const wanted = Object.entries(change ?? {}).map(([field, value]) => `${field} ${value}`);
    const farEnd =
      ["tcp", "flow"].includes(settings.connection.kind) && !emulation ? ", and the far end's serial port too" : "";
    const remedy = change
      ? `change the config node to ${wanted.join(" and ")}${farEnd}`
      : "then switch the display off and on";
    warn(`${name} has changed the display. The link follows it until the next deploy or restart: ${remedy}`);

    // The command must have left the system's buffer before the port changes under it.
    await session.pause(settings.settle);
    if (Object.keys(line).length > 0) await session.configure(link.line);
  }
}
