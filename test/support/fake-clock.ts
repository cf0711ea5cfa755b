/** A clock that moves only when a test moves it. */
export class FakeClock {
  time = 0;
  /** What the system clock read at time 0; change it to make the system clock jump. */
  epoch = Date.UTC(2026, 0, 15, 12, 0, 0);
  #timers = new Set();

  now = () => this.time;
  wall = () => Math.floor(this.epoch + this.time);
  soon = (callback) => this.at(this.time, callback);
  at = (time, callback) => {
    const timer = { time: Math.max(time, this.time), callback };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  };

  get timers() {
    return this.#timers.size;
  }

  /** Runs every timer that falls due, and the promises that each sets going. */
  async advance(milliseconds) {
    const end = this.time + milliseconds;
    for (;;) {
      await this.settle();
      let next;
      for (const timer of this.#timers) if (timer.time <= end && timer.time < (next?.time ?? Infinity)) next = timer;
      if (!next) break;
      this.#timers.delete(next);
      this.time = next.time;
      next.callback();
    }
    this.time = end;
  }

  /** Runs until a promise has settled, and passes its result on. */
  async until(promise, most = 600_000) {
    let settled = false;
    const done = () => (settled = true);
    promise.then(done, done);
    const end = this.time + most;
    for (await this.advance(0); !settled;) {
      const next = Math.min(...[...this.#timers].map(({ time }) => time));
      if (next > end) throw new Error("the promise never settled");
      await this.advance(next - this.time);
    }
    return promise;
  }

  /** A tick that is queued from a promise runs once no promise is left to run. */
  settle() {
    return new Promise((resolve) => queueMicrotask(() => process.nextTick(resolve)));
  }
}
