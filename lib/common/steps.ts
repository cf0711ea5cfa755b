/** Work that can be paused at each `yield`, so that a large piece need not hold the event loop. */
export type Steps<T = void> = Generator<void, T>;

/** Does all of it now. */
export function finish<T>(steps: Steps<T>): T {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}
