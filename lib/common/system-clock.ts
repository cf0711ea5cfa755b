import type { Cancel, Clock } from "./clock";

const LONGEST_TIMEOUT = 2 ** 31 - 1;

function timeout(time: number, callback: () => void): Cancel {
  const arm = (): NodeJS.Timeout =>
    setTimeout(fire, Math.min(Math.max(Math.ceil(time - performance.now()), 0), LONGEST_TIMEOUT));
  // Node's timers can fire a millisecond early.
  const fire = (): void => {
    if (performance.now() >= time) callback();
    else armed = arm();
  };
  let armed = arm();
  return () => clearTimeout(armed);
}

class Call {
  /** `callback` is absent once it has run, or was cancelled. */
  constructor(public callback: (() => void) | undefined) {}
}

/** The calls that are due at one time. */
class Slot {
  readonly calls: Call[] = [];
  left = 0;

  constructor(readonly cancel: Cancel) {}
}

/** Waking the process costs more than an update. So with many timers, those that fall in one slot wake it once. */
const SHARED = { fromTimers: 64, slot: 16 };

/** Work that waits its turn gives the event loop back after this many milliseconds. */
const SLICE = 10;
/** It does so after this many calls too, since a call may only settle a promise, whose work follows the slice. */
const MOST_CALLS = 32;

class SystemClock implements Clock {
  private timers = 0;
  private readonly slots = new Map<number, Slot>();
  private readonly ready: Call[] = [];

  readonly now = (): number => performance.now();
  readonly wall = (): number => Date.now();

  readonly at = (time: number, callback: () => void): Cancel => {
    const end = this.timers++ < SHARED.fromTimers ? time : Math.ceil(time / SHARED.slot) * SHARED.slot;
    const slot = this.slots.get(end) ?? new Slot(timeout(end, () => this.ring(end)));
    if (slot.left++ === 0) this.slots.set(end, slot);
    const call = new Call(callback);
    slot.calls.push(call);
    return () => {
      if (!call.callback) return;
      call.callback = undefined;
      this.timers--;
      if (--slot.left > 0 || this.slots.get(end) !== slot) return;
      slot.cancel();
      this.slots.delete(end);
    };
  };

  readonly soon = (callback: () => void): Cancel => {
    const call = new Call(callback);
    if (this.ready.push(call) === 1) setImmediate(() => this.runReady());
    return () => (call.callback = undefined);
  };

  private ring(end: number): void {
    const calls = this.slots.get(end)?.calls ?? [];
    this.slots.delete(end);
    const until = performance.now() + SLICE;
    let done = 0;
    for (const call of calls) {
      if (!call.callback) continue;
      if (done++ < MOST_CALLS && performance.now() < until) this.ringOne(call);
      else this.soon(() => this.ringOne(call));
    }
  }

  private ringOne(call: Call): void {
    if (call.callback) this.timers--;
    run(call);
  }

  private runReady(): void {
    const { ready } = this;
    const [count, until] = [Math.min(ready.length, MOST_CALLS), performance.now() + SLICE];
    let done = 0;
    try {
      while (done < count && (done === 0 || performance.now() < until)) run(ready[done++]);
    } finally {
      ready.splice(0, done);
      if (ready.length > 0) setImmediate(() => this.runReady());
    }
  }
}

function run(call: Call | undefined): void {
  const callback = call?.callback;
  if (call) call.callback = undefined;
  callback?.();
}

export const systemClock: Clock = new SystemClock();
