import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Player } from "../support/player";

const RELEASES = join(__dirname, "../fixtures/releases");

/** A later release may add fields to an answer or a report, so only those that were recorded count. */
function recordedPart(actual, recorded) {
  if (!actual || !recorded || typeof actual !== "object" || typeof recorded !== "object") return actual;
  if (Array.isArray(actual)) return actual.map((item, index) => recordedPart(item, recorded[index]));
  const shared = Object.keys(recorded).filter((key) => key in actual);
  if (shared.length === 0) return actual;
  return Object.fromEntries(shared.map((key) => [key, recordedPart(actual[key], recorded[key])]));
}

for (const version of readdirSync(RELEASES)) {
  describe(`a flow of release ${version} keeps its screens and answers`, () => {
    const read = (file) => readFileSync(join(RELEASES, version, file), "utf8");
    let player;
    afterEach(() => player.close());

    for (const file of readdirSync(join(RELEASES, version)).filter((name) => name.endsWith(".jsonl"))) {
      it(file.replace(".jsonl", ""), async () => {
        player = new Player();
        await player.open(JSON.parse(read(file.replace(".jsonl", ".json"))));
        for (const [index, line] of read(file).trimEnd().split("\n").entries()) {
          const [step, recorded] = JSON.parse(line);
          const seen = await player.play(step);
          if (seen.out) seen.out = recordedPart(seen.out, recorded.out);
          assert.deepEqual(seen, recorded, `line ${index + 1} of ${file}: ${JSON.stringify(step).slice(0, 200)}`);
        }
      });
    }
  });
}
