import type { Cancel } from "../../lib/common/clock";
import { asError } from "../../lib/common/errors";
import type { Steps } from "../../lib/common/steps";
import { surroundings } from "./runtime";

/** Milliseconds after which other flows get the event loop back. */
const SLICE = 10;

interface Turn {
  /** Says whether the work is over. */
  step(): boolean;
  next?: Turn;
}

let first: Turn | undefined;
let last: Turn | undefined;
let cancelSlice: Cancel | undefined;

function work(slice = SLICE): void {
  const { clock } = surroundings;
  const until = clock.now() + slice;
  cancelSlice = undefined;
  while (first) {
    if (first.step()) first = first.next;
    if (first && clock.now() > until) return void (cancelSlice = clock.soon(() => work()));
  }
  last = undefined;
}

/** Does all that is waiting now, while its nodes are still there. */
export function finishTurns(): void {
  if (!cancelSlice) return;
  cancelSlice();
  work(Infinity);
}

/**
 * Messages to displays, and lists of lanes, are carried out one at a time, in the order in which they came. Most are over before this
 * returns. A large one, such as one for a thousand displays, goes in slices, and those behind it wait.
 */
export function inTurn<T>(steps: Steps<T | Promise<T>>): Promise<T> {
  return new Promise((resolve, reject) => {
    const turn: Turn = {
      step() {
        try {
          const { done, value } = steps.next();
          if (done) resolve(value);
          return done === true;
        } catch (error) {
          reject(asError(error));
          return true;
        }
      },
    };
    const wasFree = first === undefined;
    if (last && !wasFree) last.next = turn;
    else first = turn;
    last = turn;
    if (wasFree) work();
  });
}

/** The same for work that is over in one step. */
export function oneTurn<T>(step: () => T): Promise<T> {
  function* steps(): Steps<T> {
    yield;
    return step();
  }
  return inTurn(steps());
}
