import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";

/** Long enough for a busy machine. A test that proves a promised time passes its own. */
const PATIENCE = 15_000;

/** Repeats a check until it stops throwing, and returns its result. Past the deadline, its last error is thrown. */
export async function eventually(check, within = PATIENCE) {
  const deadline = performance.now() + within;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (performance.now() > deadline) throw error;
    }
    await sleep(10);
  }
}

export function eventuallyEqual(read, expected, within = PATIENCE) {
  return eventually(async () => assert.deepEqual(await read(), expected), within);
}

export function eventuallyMatch(read, pattern, within = PATIENCE) {
  return eventually(async () => assert.match(await read(), pattern), within);
}
