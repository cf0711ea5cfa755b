/** `npm run bench [name…]`: every measure, or the named ones. `freshness` and `lanes` need Linux, and the first socat. */
import { cpus } from "node:os";
import { measureBytes } from "./bytes";
import { measureCpu } from "./cpu";
import { measureFreshness } from "./freshness";
import { measureGrowth } from "./growth";
import { measureLanes } from "./lanes";

const MEASURES = {
  bytes: measureBytes,
  cpu: measureCpu,
  growth: measureGrowth,
  freshness: measureFreshness,
  lanes: measureLanes,
};

async function main() {
  const named = process.argv.slice(2);
  console.log(`Node ${process.versions.node} on ${cpus().length} x ${cpus()[0].model}`);
  for (const [name, measure] of Object.entries(MEASURES))
    if (named.length === 0 || named.includes(name)) await measure();
}

void main();
