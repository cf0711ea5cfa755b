import type { Cancel, Clock } from "../common/clock";
import type { Glass } from "../emulator";
import type { LinkState, Outlet, Transport } from "../link";
import type { Content, Layer, Setter, TextLine } from "../scene";
import type { Replacement } from "../text";
import type { LoggedBytes } from "./byte-log";
import type { Definition } from "./characters";
import type { CommandRequest } from "./commander";
import type { Device } from "./device";
import { Engine } from "./engine";
import type { LinkCommand } from "./jobs";
import { type Result, resultOf } from "./outcomes";
import { checkPrintable, print } from "./printing";
import type { Settings } from "./settings";
import type { Claim } from "./standing";

/** The second half of an action: the first has checked everything, and changed nothing. */
export type Commit = () => Promise<Result>;

export type Change = "connection" | "activity";

export interface Status {
  name: string;
  state: LinkState;
  error: string | null;
  lines: string[];
  layer: Layer;
  brightness: number;
  buffer: { bytes: number; jobs: number; stalled: boolean };
  counters: { bytes: number; frames: number; superseded: number; reconnects: number };
}

export interface DisplayOptions {
  clock: Clock;
  /** In place of the one that the settings name. */
  transport?: Transport | undefined;
  /** Hears of faults in this package, which cost a frame and no more. */
  onFault(error: Error): void;
}

/** One display: what can be asked of it, and what it can tell. An `owner` is the node that a request came through. */
export class Display {
  readonly clock: Clock;
  private readonly engine: Engine;
  private readonly listeners = new Set<(change: Change) => void>();
  private levelChanges = 0;

  /** Throws an InputError if a setting does not suit the profile. */
  constructor(
    readonly settings: Settings,
    options: DisplayOptions,
  ) {
    this.clock = options.clock;
    this.engine = new Engine(settings, {
      ...options,
      notify: (change) => this.listeners.forEach((hear) => hear(change)),
    });
  }

  start(): void {
    this.engine.start();
  }

  stop(): Promise<void> {
    return this.engine.stop();
  }

  get device(): Device {
    return this.engine.stage.device;
  }

  /** How some lines would be spelled if they were alone on the screen. */
  trial(lines: readonly TextLine[]): Setter {
    return this.engine.stage.trial(lines);
  }

  show(content: Content, owner: object): Promise<Result> {
    return this.engine.change(owner, () => {
      const { scene } = this.engine.stage;
      const entry = scene.put(content, this.clock.now());
      return { content, layer: content.layer, replaced: () => !scene.has(entry) };
    });
  }

  /** Removes a marquee or clock, ours or the device's, from some lines. */
  stopMoving(layer: Layer, lines: readonly number[], owner: object): Promise<Result> {
    return this.engine.change(owner, () => {
      this.engine.standing.endIf((claim) => claim.layer === layer && lines.includes(claim.line));
      const removed = lines.filter((line) => this.engine.stage.scene.removeMoving(layer, line));
      return removed.length > 0 ? { layer } : { direct: "leaves" };
    });
  }

  setLight(
    { level, blink }: { level?: number | "on" | undefined; blink?: boolean | undefined },
    owner: object,
  ): Promise<Result> {
    return this.engine.change(owner, () => {
      const { stage } = this.engine;
      const before = stage.light;
      const wanted = level === "on" ? before.lastLit : (level ?? before.level);
      stage.light = {
        level: wanted,
        lastLit: wanted || before.lastLit,
        blinkingSince:
          blink === undefined ? before.blinkingSince : blink ? (before.blinkingSince ?? this.clock.now()) : undefined,
      };
      const change = level === undefined ? undefined : ++this.levelChanges;
      const same = wanted === before.level && stage.light.blinkingSince === before.blinkingSince;
      return {
        direct: same ? "leaves" : "interrupts",
        replaced: () => change !== undefined && change !== this.levelChanges,
      };
    });
  }

  prepareCharacters(definitions: readonly Definition[], owner: object): Commit {
    const { characters } = this.engine.stage;
    characters.check(definitions);
    return () =>
      this.engine.change(owner, () => {
        characters.define(definitions, owner);
        return { direct: "leaves" };
      });
  }

  /** `connecting`: a link command comes first, so the display need not be there yet. */
  prepareCommands(request: CommandRequest, connecting = false): Commit {
    const work = this.engine.commander.prepare(request);
    this.admit(work.size, connecting);
    return async () => {
      work.accept();
      this.engine.standing.forget();
      return this.engine.enqueue(work);
    };
  }

  /** The device's own marquee or clock: a direct command that is kept, like text, while it cannot be shown. */
  prepareStanding(request: CommandRequest, claim: Claim): Commit {
    const { engine } = this;
    const work = engine.commander.prepare(request);
    engine.jobs.check(work.size);
    return () =>
      new Promise((answer) => {
        const reading = engine.stage.reading();
        if (!engine.stopped) engine.standing.set(request, claim);
        if (engine.absence || engine.stage.light.level === 0) return answer(resultOf("held", reading));
        const sent = engine.enqueue(work);
        engine.outcomes.follow(sent, { owner: claim.owner, reading, answer });
        if (engine.link.stalled || engine.driver.job?.kind === "print") engine.outcomes.hold();
      });
  }

  /** `replaced`: what the job's text lost in its encoding. */
  preparePrint(data: Buffer, replaced: Replacement[], onProgress: (written: number) => void): Commit {
    checkPrintable(data, this.device);
    this.admit(data.length);
    return () =>
      this.engine.enqueue({
        kind: "print",
        size: data.length,
        run: async (session, job) => {
          const bytes = await print(session, job, data, this.device, onProgress);
          return bytes && resultOf("sent", { ...this.engine.stage.reading(), replaced }, bytes);
        },
      });
  }

  /** Acts on the link once the jobs before it have ended. */
  prepareRelink(command: LinkCommand): Commit {
    const { engine } = this;
    engine.jobs.check(0);
    const held = (): Result => resultOf("held", engine.stage.reading());
    return async () => (engine.stopped ? held() : engine.enqueue({ kind: "link", size: 0, command }).catch(held));
  }

  /** Answers a closing node's messages now, while it can still pass them on. */
  holdFor(owner: object): void {
    this.engine.outcomes.hold(owner);
  }

  /** Removes a closed node's clock, marquee and drawn characters. */
  release(owner: object): void {
    this.engine.release(owner);
  }

  /** Offers a way out for the bytes of a `flow` connection. */
  attachOutlet(outlet: Outlet): Cancel {
    const detach = this.engine.outlets.attach(outlet);
    this.engine.link.hurry();
    return detach;
  }

  watch(listener: (change: Change) => void): Cancel {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** The link alone, which is cheaper to ask for than the whole status. */
  get connection(): { state: LinkState; error: string | undefined; stalled: boolean; flapping: boolean } {
    const { state, error, stalled, flapping } = this.engine.link;
    return { state, error, stalled, flapping };
  }

  /** It has its port, or is trying for it. */
  get wantsPort(): boolean {
    return this.engine.link.wanted;
  }

  status(): Status {
    const { link, stage, jobs, driver, outcomes, bytes } = this.engine;
    return {
      name: this.settings.name,
      state: link.state,
      error: link.error ?? null,
      lines: this.glass().lines,
      layer: stage.scene.layer(),
      brightness: stage.light.level,
      buffer: { bytes: jobs.bytes, jobs: jobs.count, stalled: link.stalled },
      counters: { bytes, frames: driver.frames, superseded: outcomes.superseded, reconnects: link.reconnects },
    };
  }

  /** The emulator's reading of the bytes really sent. */
  glass(): Glass {
    return this.engine.mirror.glass();
  }

  log(): LoggedBytes[] {
    return this.engine.mirror.log.entries();
  }

  private admit(size: number, connecting = false): void {
    const { absence, jobs, stopped } = this.engine;
    const mayReturn = !stopped && (connecting || jobs.relinking);
    if (absence && !mayReturn) throw new Error(`${absence}; 0 of ${size} bytes were written`);
    jobs.check(size);
  }
}
