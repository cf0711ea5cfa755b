// Freezes the examples and the stored flows, with what this version makes of them, for the compatibility test.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { Player } from "../../test/support/player";
import { SHOP } from "./shop";
import { stepsFor } from "./steps";

const ROOT = join(__dirname, "../..");
const FOLDER = join(ROOT, "test/fixtures/releases", version);

function flowsIn(folder, thorough) {
  return readdirSync(join(ROOT, folder)).map((file) => ({
    name: file.replace(".json", "").toLowerCase().replaceAll(" ", "-"),
    nodes: JSON.parse(readFileSync(join(ROOT, folder, file), "utf8")),
    thorough,
  }));
}

async function record() {
  if (existsSync(FOLDER)) throw new Error(`release ${version} is recorded already, and a recording never changes`);
  mkdirSync(FOLDER, { recursive: true });
  const flows = [...flowsIn("examples", false), ...flowsIn("test/fixtures/flows", true), SHOP];
  for (const flow of flows) {
    const player = await new Player().open(flow.nodes);
    const lines = [];
    for (const step of stepsFor(flow)) lines.push(JSON.stringify([step, await player.play(step)]));
    await player.close();
    const nodes = flow.nodes.map((node) => JSON.stringify(node));
    writeFileSync(join(FOLDER, `${flow.name}.json`), `[\n${nodes.join(",\n")}\n]\n`);
    writeFileSync(join(FOLDER, `${flow.name}.jsonl`), `${lines.join("\n")}\n`);
    console.log(`${flow.name}: ${lines.length} steps`);
  }
}

record().catch((error) => {
  console.error(error);
  process.exit(1);
});
