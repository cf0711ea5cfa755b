import assert from "node:assert/strict";
import { EVERY_PROFILE, Rig } from "../test/support/rig";
import screens from "./screens.json";
import { cheapestPlans } from "./support/cheapest";
import { mean, report, round } from "./support/figures";
import { emulatorAfter, movesOf, placesCursor } from "./support/moves";

/** A plan counts only if the emulator shows that it is right, a byte at a time. */
export function checkPlans(emulator, plans, wanted) {
  plans.forEach((bytes, index) => {
    const [before, after] = [emulator.read().lines.join(""), wanted[index].join("")];
    for (const byte of bytes) {
      emulator.write([byte]);
      [...emulator.read().lines.join("")].forEach((char, cell) => {
        const mayBeBlank = before[cell] !== after[cell] && char === " ";
        if (char !== before[cell] && char !== after[cell] && !mayBeBlank) assert.fail(`screen ${index} flickers`);
      });
    }
    assert.deepEqual([emulator.read().lines, emulator.read().cursor.visible], [wanted[index], false]);
  });
}

const found = new Map();

/** The mean bytes of an update with `update: cells`, and of the cheapest plans, for each list of screens. */
async function againstCheapest({ config, profile }, lists) {
  const results = {};
  let moveSet;
  for (const [name, list] of Object.entries(lists)) {
    const rig = new Rig({ ...config, update: "cells", refresh: 0 });
    await rig.wait(2000);
    const opening = rig.device.bytes.slice();
    const [ours, shown] = [[], []];
    for (const screen of list) {
      ours.push((await rig.text(screen)).bytes.length);
      shown.push(rig.lines);
    }
    moveSet ??= movesOf(profile, opening);
    // Many profiles have the same moves.
    const key = JSON.stringify([moveSet, shown]);
    if (!found.has(key)) {
      found.set(key, cheapestPlans(moveSet, shown));
      checkPlans(emulatorAfter(profile, opening), found.get(key), shown);
    }
    results[name] = { ours: mean(ours), cheapest: mean(found.get(key).map(({ length }) => length)) };
  }
  return results;
}

export async function measurePlans() {
  const rows = {};
  let worst = -Infinity;
  for (const entry of EVERY_PROFILE.filter(({ profile }) => placesCursor(profile))) {
    const row = (rows[entry.title] = {});
    for (const [name, { ours, cheapest }] of Object.entries(await againstCheapest(entry, screens))) {
      const over = 100 * (ours / cheapest - 1);
      worst = Math.max(worst, over);
      Object.assign(row, {
        [name]: round(ours, 2),
        [`${name} cheapest`]: round(cheapest, 2),
        [`${name} over, %`]: round(over),
      });
    }
  }
  report("Bytes an update with update: cells, against the cheapest plans without flicker", rows, {
    "within 5% of the cheapest on every profile": worst <= 5,
  });
}
