import fc from "fast-check";

/** Checks a property on the same inputs at every run. `SEED=7 RUNS=20 npm test` tries others, and 20 times as many. */
export function check(numRuns, ...arbitrariesAndPredicate) {
  return fc.assert(fc.asyncProperty(...arbitrariesAndPredicate), {
    seed: Number(process.env.SEED ?? 20260115),
    numRuns: numRuns * Number(process.env.RUNS ?? 1),
  });
}

/** A small seeded generator (mulberry32), for simulations that are too long to shrink. */
export function randomFrom(seed) {
  let state = seed >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  return { below, pick: (items) => items[below(items.length)], chance: (share) => next() < share };
}
