import type { Bytes } from "../common/bytes";
import { Alarm, type Cancel, type Clock } from "../common/clock";
import { asError } from "../common/errors";
import { byteTime, type Link, LinkLost, type Session } from "../link";
import { readingOf } from "./composer";
import { type DirectState, restoreAttention } from "./direct";
import type { Job, Jobs, Sending } from "./jobs";
import type { Mirror } from "./mirror";
import type { Outcomes } from "./outcomes";
import type { Settings } from "./settings";
import type { Stage } from "./stage";

/** A write that takes longer than this costs the connection. */
const FRAME_PATIENCE = 3000;
/** How long updates may keep a refresh waiting before they must carry it along. */
const REFRESH_YIELDS = 250;
/** Commands that take the line for longer than this hold messages up as printing does. */
const LONG_JOB = 1000;

export interface DriverParts {
  settings: Settings;
  clock: Clock;
  stage: Stage;
  link: Link;
  mirror: Mirror;
  outcomes: Outcomes;
  jobs: Jobs;
  /** Removes what has had its time, and answers the messages that no frame will carry. */
  beforeFrame(): void;
  /** There is nothing more to send. */
  onIdle(): void;
  onFault(error: Error): void;
}

/** Decides what the line carries next, one thing at a time: the opening, the newest screen, a job or a refresh. */
export class Driver {
  frames = 0;
  /** The job that is going out. */
  job: Job | undefined;
  /** What direct commands have made of the device since the last opening. */
  direct: DirectState | undefined;
  /** Painting waits, so that the effect of a direct command can be seen. */
  resting = false;

  /** The state of the device: as the opening left it, as direct commands did, or as nobody knows. */
  private state: "opened" | "commanded" | "unknown" = "unknown";
  /** The order of the oldest change that is not painted yet; Infinity for a change that no message made. */
  private unpainted: number | undefined;
  private refreshDue = 0;
  private busy = false;
  private wakeUp: Cancel | undefined;
  private readonly movement: Alarm;
  private readonly refresh: Alarm;
  private readonly rest: Alarm;

  constructor(private readonly parts: DriverParts) {
    const { clock, stage, settings } = parts;
    this.movement = new Alarm(clock, () => this.touch());
    this.rest = new Alarm(clock, () => this.endRest());
    this.refresh = new Alarm(clock, () => {
      if (this.resting) return;
      this.refreshDue = clock.now() + REFRESH_YIELDS;
      this.refresh.set(clock.now() + settings.refresh);
      stage.painter.beginRefresh();
      this.wake();
    });
  }

  get idle(): boolean {
    return !this.busy && !this.wakeUp;
  }

  /** No frame will go out soon, so no message should wait for one. */
  get occupied(): boolean {
    const { job, parts } = this;
    return this.resting || job?.kind === "print" || (job?.size ?? 0) * byteTime(parts.link.line) > LONG_JOB;
  }

  /** The screen that should show may have changed. */
  touch(order = Infinity): void {
    this.unpainted = Math.min(this.unpainted ?? Infinity, order);
    this.wake();
  }

  /** Looks for work once the messages of this tick are in, so that only the last of them is painted. */
  wake(): void {
    if (!this.idle || !this.parts.link.session) return;
    this.wakeUp = this.parts.clock.soon(() => {
      this.wakeUp = undefined;
      void this.run();
    });
  }

  /** The link has come or gone, so nothing is known of the device. */
  relink(): void {
    this.halt();
    this.state = "unknown";
    this.resting = false;
    this.touch(0);
  }

  /** Leaves the device as direct commands made it, until a time. */
  restUntil(time: number): void {
    this.resting = true;
    this.rest.set(time);
    this.movement.stop();
    this.parts.outcomes.holdWaiting();
  }

  endRest(): void {
    if (!this.resting) return;
    this.resting = false;
    this.rest.stop();
    this.touch();
  }

  /** Stops every timer. */
  halt(): void {
    for (const alarm of [this.movement, this.refresh, this.rest]) alarm.stop();
    this.wakeUp?.();
    this.wakeUp = undefined;
  }

  private async run(): Promise<void> {
    const { link, jobs, outcomes } = this.parts;
    this.busy = true;
    for (let session = link.session; session && this.next(); session = link.session) {
      try {
        // What to send is chosen after the handshake, so that nothing grows stale in waiting for it.
        if (session.gated) await session.untilReady();
        await this.next()?.(session);
      } catch (error) {
        if (error instanceof LinkLost) continue;
        // A fault of our own must neither crash Node-RED nor spin.
        this.parts.onFault(asError(error));
        outcomes.hold();
        jobs.fail(asError(error).message);
        break;
      }
    }
    this.busy = false;
    this.parts.onIdle();
  }

  private next(): ((session: Session) => Promise<void>) | undefined {
    const job = this.parts.jobs.first;
    // String mode or another attention code would put a print job on the glass.
    const ready = this.state === "opened" || (this.state === "commanded" && job?.kind !== "print");
    if (!ready) this.endRest();
    const paints = !this.resting && this.unpainted !== undefined && (!job || this.unpainted < job.order);
    if (job?.kind === "link" && !paints) return undefined;
    if (job && job.kind !== "link" && ready && !paints) return (session) => this.runJob(session, job);
    if (this.resting) return undefined;
    if (this.state !== "opened") return (session) => this.open(session);
    return paints || this.parts.stage.painter.refreshing ? (session) => this.paint(session) : undefined;
  }

  private async open(session: Session): Promise<void> {
    const { stage, settings, clock } = this.parts;
    const { opening } = stage.device.profile;
    await this.send(session, [...(this.direct ? restoreAttention(this.direct) : []), ...opening]);
    this.direct = undefined;
    if (opening.length > 0) await session.pause(settings.settle);
    await this.send(session, stage.painter.afterOpening(stage.light.lastLit));
    this.state = "opened";
    this.unpainted ??= Infinity;
    this.refresh.set(clock.now() + settings.refresh);
  }

  private async paint(session: Session): Promise<void> {
    const { stage, clock, outcomes, mirror } = this.parts;
    this.parts.beforeFrame();
    const updates = this.unpainted !== undefined;
    this.unpainted = undefined;
    if (stage.painter.refreshing && (!updates || clock.now() >= this.refreshDue)) stage.painter.doubt(clock.now());
    const frame = stage.frame();
    const awaited = outcomes.board();
    this.movement.set(frame.changesAt);
    mirror.name(frame.glyphs);
    if (updates && frame.bytes.length > 0) this.frames++;
    await this.send(session, frame.bytes);
    if (awaited) outcomes.arrive(readingOf(frame.screen), Buffer.from(frame.bytes));
  }

  private async runJob(session: Session, job: Job & Sending): Promise<void> {
    const { jobs, outcomes, stage } = this.parts;
    this.job = job;
    if (job.kind === "print") {
      outcomes.hold();
      stage.painter.loseCursor();
    } else {
      if (this.occupied) outcomes.holdWaiting();
      this.state = "commanded";
    }
    try {
      const result = await job.run(session, job);
      if (result) jobs.finish(job, result);
      // A job that was cut off may have left the printer selected.
      else this.state = "unknown";
      // The display catches up between one print job and the next.
      if (job.kind === "print" && this.unpainted !== undefined) this.unpainted = 0;
    } catch (error) {
      if (error instanceof LinkLost) throw error;
      jobs.fail(asError(error).message, [job]);
    } finally {
      this.job = undefined;
    }
  }

  private async send(session: Session, bytes: Bytes): Promise<void> {
    await session.send(Buffer.from(bytes), { patience: FRAME_PATIENCE });
  }
}
