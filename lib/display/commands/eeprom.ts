import type { Clock } from "../../common/clock";
import { checkLimit, LIMITS } from "../../common/limits";
import { type Connection, portOf } from "../settings";

const DAY = 24 * 3600 * 1000;

/** By port, so that a redeploy does not start the count again. Times mean something only on their own clock. */
const spent = new WeakMap<Clock, Map<string, number[]>>();

/** The writes to one display's EEPROM in the last 24 hours. */
export class EepromBudget {
  private readonly port: string | undefined;
  private readonly own: number[] = [];
  private readonly byPort: Map<string, number[]>;

  constructor(
    connection: Connection,
    private readonly clock: Clock,
  ) {
    spent.set(clock, (this.byPort = spent.get(clock) ?? new Map<string, number[]>()));
    if (connection.kind !== "virtual" && connection.kind !== "flow") this.port = portOf({ connection });
  }

  get left(): number {
    return LIMITS.storedWrites.most - this.times().length;
  }

  /** Throws if this many more would pass the limit. */
  check(count: number): void {
    if (count > 0) checkLimit("storedWrites", this.times().length + count);
  }

  spend(count: number): void {
    if (count === 0) return;
    const times = this.times();
    times.push(...new Array<number>(count).fill(this.clock.now()));
    if (this.port !== undefined) this.byPort.set(this.port, times);
  }

  private times(): number[] {
    const times = (this.port === undefined ? undefined : this.byPort.get(this.port)) ?? this.own;
    const now = this.clock.now();
    while (now - (times[0] ?? now) >= DAY) times.shift();
    return times;
  }
}
