import { asError } from "../../lib/common/errors";
import type { Steps } from "../../lib/common/steps";
import { surroundings } from "./runtime";

/** Milliseconds after which other flows get the event loop back. */
const SLICE = 20;

interface Turn {
  /** Says whether the work is over. */
  step(): boolean;
  next?: Turn;
}

let first: Turn | undefined;
let last: Turn | undefined;

function work(): void {
  const { clock } = surroundings;
  const until = clock.now() + SLICE;
  while (first) {
    if (first.step()) first = first.next;
    if (first && clock.now() > until) return void clock.soon(work);
  }
  last = undefined;
}

/**
 * Messages to displays are carried out one at a time, in the order in which they came. Most are over before this
 * returns. A large one, such as one for a thousand displays, goes in slices, and those behind it wait.
 */
export function inTurn<T>(steps: Steps<Promise<T>>): Promise<T> {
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
