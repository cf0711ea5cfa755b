import { Alarm, type Clock } from "../../lib/common/clock";

/** Runs soon after it is asked to, but not twice in an interval. `run` says whether it found anything to do. */
export class Throttle {
  private readonly alarm: Alarm;
  private last = -Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly interval: number,
    run: () => boolean,
  ) {
    this.alarm = new Alarm(clock, () => {
      if (run()) this.last = clock.now();
    });
  }

  ask(): void {
    if (!this.alarm.running) this.alarm.set(Math.max(this.clock.now(), this.last + this.interval));
  }

  stop(): void {
    this.alarm.stop();
  }
}
