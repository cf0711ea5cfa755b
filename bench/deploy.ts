import { setTimeout as sleep } from "node:timers/promises";
import { report, round } from "./support/figures";
import { flowOf, startProbed, virtualLane } from "./support/probed";

const COUNT = 2000;
/** Long enough for the displays to open and paint their welcome. */
const AFTER = 3000;

const many = (item) => Array.from({ length: COUNT }, (_, index) => item(index));

async function holdsOf(flow) {
  const nodeRed = await startProbed();
  const row = {};
  for (const deploy of ["first deploy", "full redeploy"]) {
    await nodeRed.ask("watch");
    await nodeRed.deploy(flow);
    await sleep(AFTER);
    const { hold, cpu } = await nodeRed.ask("longest");
    Object.assign(row, { [`${deploy}, ms`]: round(hold, 0), [`${deploy} on the CPU, ms`]: round(cpu, 0) });
  }
  await nodeRed.kill();
  return row;
}

export async function measureDeploy() {
  const lanes = many((index) => virtualLane(index, { welcome: `Lane ${index}` }));
  const ours = await holdsOf(
    flowOf(lanes, [
      { id: "text", type: "pole-text" },
      { id: "status", type: "pole-status" },
    ]),
  );
  // This config node of Node-RED's own only keeps its settings.
  const trivial = many((index) => ({ id: `config${index}`, type: "http proxy", name: `config ${index}` }));
  report(
    "Longest hold of the event loop while 2,000 config nodes deploy",
    { displays: ours, "trivial config nodes": await holdsOf(flowOf(trivial, [])) },
    { "1 s at most": ours["first deploy, ms"] <= 1000 && ours["full redeploy, ms"] <= 1000 },
  );
}
