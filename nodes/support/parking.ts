import { Alarm } from "../../lib/common/clock";
import { type Lifecycle, surroundings } from "./runtime";

/** A deploy that has not started its flows by then has failed, as when a type of node is missing. */
const DEPLOY_PATIENCE = 10_000;

/** Holds what runs on through a deploy, from the close of its node until the next node of that id takes it. */
export class Parking<T> {
  private readonly parked = new Map<string, T>();
  private patience: Alarm | undefined;

  /** `abandon` gets what no node took. `deployed`: the flows have started, so it is known which nodes were deleted. */
  constructor(
    private readonly lifecycle: Lifecycle,
    private readonly abandon: (id: string, item: T, deployed: boolean) => void,
  ) {
    lifecycle.atEachStart(() => this.clear(true));
  }

  park(id: string, item: T): void {
    if (this.parked.size === 0) this.lifecycle.whenStopped(() => this.waitForStart());
    this.parked.set(id, item);
  }

  get(id: string): T | undefined {
    return this.parked.get(id);
  }

  /** Call this when a new node has taken the parked value over. */
  release(id: string): void {
    this.parked.delete(id);
  }

  private waitForStart(): void {
    const { clock } = surroundings;
    this.patience?.stop();
    this.patience = new Alarm(clock, () => this.clear(false));
    this.patience.set(clock.now() + DEPLOY_PATIENCE);
  }

  private clear(deployed: boolean): void {
    this.patience?.stop();
    for (const [id, item] of this.parked) this.abandon(id, item, deployed);
    this.parked.clear();
  }
}
