import type { Clock } from "../common/clock";
import { checkLimit } from "../common/limits";
import { type Connection, portOf } from "./settings";

const DAY = 24 * 3600 * 1000;

/** By port, so that a redeploy does not start the count again. */
const byPort = new Map<string, number[]>();

/** The writes to one display's EEPROM in the last 24 hours. */
export class StoredWrites {
  private readonly times: number[] = [];

  constructor(
    connection: Connection,
    private readonly clock: Clock,
  ) {
    if (connection.kind !== "serial" && connection.kind !== "tcp") return;
    const port = portOf({ connection });
    this.times = byPort.get(port) ?? this.times;
    byPort.set(port, this.times);
  }

  /** Throws if this many more would pass the limit. */
  check(count: number): void {
    const now = this.clock.now();
    while (now - (this.times[0] ?? now) >= DAY) this.times.shift();
    if (count > 0) checkLimit("storedWrites", this.times.length + count);
  }

  add(count: number): void {
    this.check(count);
    this.times.push(...new Array<number>(count).fill(this.clock.now()));
  }
}
