import { Alarm, type Clock } from "../common/clock";
import { messageOf } from "../common/errors";
import type { Content } from "../scene";
import { byteTime, Link, Outlets, type Transport } from "../link";
import { Commander } from "./commander";
import { deviceOf } from "./device";
import { Driver } from "./driver";
import { Jobs, type Work } from "./jobs";
import { Mirror } from "./mirror";
import { Outcomes, type Result, resultOf, type Ticket } from "./outcomes";
import { Relinker } from "./relinker";
import type { Settings } from "./settings";
import { Stage } from "./stage";
import { Standing } from "./standing";
import { transportFor } from "./transports";

/** Messages wait this long for the first connection, so that one sent at start is not turned away. */
const FIRST_CONNECTION = 500;
/** A stop lets a job run on for this long, and waits twice as long in all: well within Node-RED's 15 s. */
const STOP_DEADLINE = 5000;

export interface Surroundings {
  clock: Clock;
  /** In place of the one that the settings name. */
  transport?: Transport | undefined;
  /** `connection` when the link's state, error or stall changes; `activity` when the glass or the buffer may have. */
  notify(change: "connection" | "activity"): void;
  onFault(error: Error): void;
}

/** What a change of the scene tells of itself. */
export interface Applied extends Partial<Pick<Ticket, "layer" | "replaced">> {
  /** What it put there. */
  content?: Content;
  /** What it does to the effect of direct commands: ends it, unless this says otherwise. */
  direct?: "leaves" | "interrupts";
}

/** The running parts of one display, wired together, from start to stop. */
export class Engine {
  readonly stage: Stage;
  readonly mirror: Mirror;
  readonly link: Link;
  readonly jobs: Jobs;
  readonly driver: Driver;
  readonly commander: Commander;
  readonly standing: Standing;
  readonly outcomes = new Outcomes();
  readonly outlets = new Outlets();
  bytes = 0;

  private order = 0;
  private lastScreenChange = 0;
  /** A message has changed a covered layer since the last direct command. */
  private changedUnseen = false;
  private readonly relinker: Relinker;
  private stopping: Promise<void> | undefined;
  private onQuiet: (() => void) | undefined;
  private readonly clock: Clock;
  private readonly expiry: Alarm;
  private readonly firstConnection: Alarm;

  /** Throws an InputError if a setting does not suit the profile. */
  constructor(
    private readonly settings: Settings,
    private readonly surroundings: Surroundings,
  ) {
    const clock = (this.clock = surroundings.clock);
    const stage = (this.stage = new Stage(settings, deviceOf(settings), clock));
    const mirror = (this.mirror = new Mirror(settings, clock));
    const transport = surroundings.transport ?? transportFor(settings.connection, clock, mirror, this.outlets);
    const link = (this.link = new Link(transport, settings.line, clock, {
      changed: () => this.linkChanged(),
      troubled: () => this.stallChanged(),
      written: (bytes) => {
        this.bytes += bytes.length;
        mirror.write(bytes);
        surroundings.notify("activity");
      },
    }));
    this.jobs = new Jobs(
      clock,
      () => surroundings.notify("activity"),
      () => this.relinker.advance(),
    );
    this.driver = new Driver({
      settings,
      clock,
      stage,
      link,
      mirror,
      outcomes: this.outcomes,
      jobs: this.jobs,
      beforeFrame: () => this.tidy(),
      onIdle: () => this.idle(),
      onFault: (error) => surroundings.onFault(error),
    });
    this.commander = new Commander({
      settings,
      clock,
      stage,
      link,
      mirror,
      driver: this.driver,
      overtaken: (order) => this.lastScreenChange > order,
    });
    this.relinker = new Relinker({
      link,
      jobs: this.jobs,
      driver: this.driver,
      absence: () => this.absence,
      stopped: () => this.stopped,
      result: (done) => resultOf(done ? "sent" : "held", stage.reading()),
    });
    this.standing = new Standing(clock, () => this.takeBackGlass());
    this.expiry = new Alarm(clock, () => this.tidy());
    this.firstConnection = new Alarm(clock, () => this.turnAway());
  }

  start(): void {
    this.firstConnection.set(this.clock.now() + FIRST_CONNECTION);
    void this.link.connect();
  }

  get stopped(): boolean {
    return this.stopping !== undefined;
  }

  /** Why no job can be taken now, if none can. */
  get absence(): string | undefined {
    if (this.stopping) return "the flow is stopping";
    if (this.link.session || this.firstConnection.running) return undefined;
    return `the display is not connected${this.link.error ? ` (${this.link.error})` : ""}`;
  }

  /** Changes what should show, and answers when the change has had its outcome. */
  change(owner: object, apply: () => Applied): Promise<Result> {
    return new Promise((answer) => {
      const { stage } = this;
      if (this.stopping) return answer(resultOf("held", stage.reading()));
      this.expire();
      const { layer, replaced = () => false, content, direct } = apply();
      const covered = layer !== undefined && stage.scene.covers(layer);
      if (covered) this.changedUnseen = true;
      else if (direct === "interrupts") this.interruptDirect();
      else if (direct !== "leaves") this.takeBackGlass();
      this.outcomes.add({ owner, layer, replaced, reading: stage.reading(covered ? content : undefined), answer });
      this.sceneChanged(++this.order);
      if (this.absence || this.link.stalled || this.driver.occupied) this.outcomes.holdWaiting();
    });
  }

  /** Removes what a node that has closed left running. */
  release(owner: object): void {
    if (this.stopping) return;
    this.standing.endIf((claim) => claim.owner === owner);
    this.stage.characters.release(owner);
    this.stage.scene.removeWhere((entry) => entry.owner === owner);
    this.sceneChanged();
  }

  enqueue(work: Work): Promise<Result> {
    if (work.kind === "direct") this.changedUnseen = false;
    const result = this.jobs.add(work, ++this.order);
    this.driver.wake();
    this.relinker.advance();
    return result;
  }

  /** Sends the last screen, gives it its time on the line, and closes the port. */
  stop(): Promise<void> {
    return (this.stopping ??= Promise.resolve().then(() => this.windDown()));
  }

  private async windDown(): Promise<void> {
    const { driver, jobs, link, stage, settings } = this;
    this.outcomes.hold();
    this.standing.forget();
    this.expiry.stop();
    this.firstConnection.stop();
    const { job } = driver;
    const endsInTime = job && (job.size - job.written) * byteTime(link.line) < STOP_DEADLINE && !link.stalled;
    jobs.failOthers("the flow was stopped", endsInTime ? job : undefined);
    stage.close();
    if (!settings.keepOnStop) this.takeBackGlass();
    driver.touch();
    if (link.session && !link.stalled) {
      await new Promise<void>((resolve) => {
        const cancel = this.clock.at(this.clock.now() + 2 * STOP_DEADLINE, resolve);
        this.onQuiet = () => {
          cancel();
          resolve();
        };
      });
    }
    jobs.fail("the flow was stopped");
    await link.disconnect("the flow was stopped");
    driver.halt();
  }

  /** Ends the effect of direct commands, including those that are still waiting their turn. */
  private takeBackGlass(): void {
    this.standing.forget();
    this.interruptDirect();
  }

  /** The same, except that the device's own marquee or clock starts again afterwards. */
  private interruptDirect(): void {
    this.lastScreenChange = ++this.order;
    this.driver.endRest();
  }

  private sceneChanged(order?: number): void {
    this.sift();
    this.driver.touch(order);
    this.surroundings.notify("activity");
  }

  private tidy(): void {
    if (this.expire()) this.sceneChanged();
    else this.sift();
  }

  private sift(): void {
    const { scene } = this.stage;
    this.outcomes.sift((layer) => scene.covers(layer));
    if (!this.stopping) this.expiry.set(scene.nextExpiry());
  }

  private expire(): boolean {
    const now = this.clock.now();
    if (this.stopping || this.stage.scene.nextExpiry() > now) return false;
    const { scene } = this.stage;
    const layer = scene.layer();
    for (const { passes } of scene.expire(now)) passes?.onEnd();
    if (this.changedUnseen && scene.layer() !== layer) this.takeBackGlass();
    return true;
  }

  private idle(): void {
    const { request } = this.standing;
    if (this.stopping) return this.onQuiet?.();
    this.relinker.advance();
    if (!request || this.driver.resting || !this.link.session || this.jobs.first || this.stage.light.level === 0)
      return;
    try {
      // If it fails, it is still remembered for the next connection.
      this.enqueue(this.commander.prepare(request)).catch(() => undefined);
    } catch (error) {
      this.standing.forget();
      request.warn(messageOf(error));
    }
  }

  private linkChanged(): void {
    this.firstConnection.stop();
    this.driver.relink();
    if (!this.link.session) this.turnAway();
    this.stallChanged();
  }

  private stallChanged(): void {
    const { stalled, session } = this.link;
    if (stalled) this.outcomes.hold();
    if (stalled || !session) this.onQuiet?.();
    this.jobs.setStalled(stalled);
    this.relinker.advance();
    this.surroundings.notify("connection");
  }

  private turnAway(): void {
    this.outcomes.hold();
    this.relinker.advance();
  }
}
