import type { NodeAPI } from "node-red";
import { type Cancel, type Clock, systemClock } from "../../lib/common/clock";
import type { Settings } from "../../lib/display";
import type { Transport } from "../../lib/link";

/** What the nodes take from the machine. Tests put their own clock and ports here. */
export const surroundings: {
  clock: Clock;
  transportFor?: ((settings: Settings) => Transport | undefined) | undefined;
} = {
  clock: systemClock,
};

/** Events of the runtime that many nodes wait for, heard by one listener so that 200 nodes are not taken for a leak. */
class Waiters {
  private readonly waiting = new Set<() => void>();

  add(callback: () => void): Cancel {
    this.waiting.add(callback);
    return () => void this.waiting.delete(callback);
  }

  release(): void {
    for (const callback of [...this.waiting]) if (this.waiting.delete(callback)) callback();
  }
}

class Lifecycle {
  private readonly started = new Waiters();
  private readonly stopped = new Waiters();
  private stopping = false;

  constructor(events: NodeAPI["events"]) {
    events.on("flows:started", () => this.started.release());
    events.on("flows:stopping", () => (this.stopping = true));
    events.on("flows:stopped", () => {
      this.stopping = false;
      this.stopped.release();
    });
  }

  /** Calls back once the deploy that is under way has started all its nodes. */
  whenStarted(callback: () => void): Cancel {
    return this.started.add(callback);
  }

  /** Calls back once all that is being stopped has stopped, by when it is known whether a display stays. */
  whenStopped(callback: () => void): void {
    if (this.stopping) this.stopped.add(callback);
    else callback();
  }
}

const lifecycles = new WeakMap<object, Lifecycle>();

export function lifecycleOf({ events }: NodeAPI): Lifecycle {
  let lifecycle = lifecycles.get(events);
  if (!lifecycle) lifecycles.set(events, (lifecycle = new Lifecycle(events)));
  return lifecycle;
}
