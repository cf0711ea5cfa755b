import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { startNodeRed } from "../test/system/support/node-red";
import { tempFolder } from "../test/system/support/processes";
import { median, report, round } from "./support/figures";
import { flowOf, virtualLane } from "./support/probed";
import { cpuSecondsOf } from "./support/shop";

const ROUNDS = 21;
const ONE_DISPLAY = flowOf([virtualLane(0, { welcome: "Welcome" })], []);

async function cpuToStart(options) {
  const nodeRed = await startNodeRed(options);
  // Work that is only put off for a moment counts too.
  await sleep(500);
  const seconds = cpuSecondsOf(nodeRed.pid);
  await nodeRed.stop();
  return seconds;
}

export async function measureStart() {
  const empty = tempFolder("empty");
  mkdirSync(join(empty, "node_modules"));
  writeFileSync(join(empty, "package.json"), "{}");
  const runs = [];
  // In turns, so that all meet the same machine.
  while (runs.length < ROUNDS) {
    const bare = await cpuToStart({ installation: empty });
    runs.push({ bare, installed: await cpuToStart(), used: await cpuToStart({ flows: ONE_DISPLAY }) });
  }
  const seconds = (pick) => round(median(runs.map(pick)), 2);
  const row = (name) => ({ seconds: seconds((run) => run[name]), added: seconds((run) => run[name] - run.bare) });
  report(
    "CPU for Node-RED to start",
    { "without the package": row("bare"), "with it": row("installed"), "with one display too": row("used") },
    { "0.15 s at most added by having it installed": row("installed").added <= 0.15 },
  );
}
