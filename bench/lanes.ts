import { setTimeout as sleep } from "node:timers/promises";
import screens from "./screens.json";
import { report, round } from "./support/figures";
import { startShop, tcpLane } from "./support/shop";

const [WARM_UP, MEASURED, RATE] = [60, 30, 5];

/** The whole Node-RED process, with `count` displays that each get five updates a second, spread evenly. */
async function load(count) {
  const lanes = await Promise.all(
    Array.from({ length: count }, (_, index) => tcpLane(index, { model: "cd7220", emulation: "escpos" })),
  );
  const shop = await startShop(
    lanes.map(({ node }) => node),
    [{ id: "entry", type: "pole-text" }],
  );
  const shown = [];
  let sent = 0;
  let megabytes = 0;
  async function feedFor(seconds) {
    const [start, first] = [performance.now(), sent];
    for (let elapsed = 0; elapsed < seconds; elapsed = (performance.now() - start) / 1000) {
      for (; sent - first < elapsed * count * RATE; sent++) {
        const lane = sent % count;
        shown[lane] = screens.till[(Math.floor(sent / count) + lane) % screens.till.length];
        shop.feed({ display: lanes[lane].node.name, payload: shown[lane] });
      }
      megabytes = Math.max(megabytes, shop.residentMegabytes());
      await sleep(5);
    }
    return sent - first;
  }
  await sleep(2000);
  // V8 lets the heap grow fourfold before its first full collection, and keeps it closer from then on.
  await feedFor(count > 0 ? WARM_UP : 0);
  const atFirst = megabytes;
  megabytes = 0;
  const before = shop.cpuSeconds();
  const updates = await feedFor(MEASURED);
  const cpu = shop.cpuSeconds() - before;
  await sleep(500);
  const right = lanes.filter((lane, index) => String(lane.lines()) === String(shown[index])).length;
  await shop.stop();
  for (const lane of lanes) lane.stop();
  return {
    right,
    cores: round(cpu / MEASURED, 3),
    "ms an update": updates && round((1000 * cpu) / updates, 3),
    "peak MB": round(megabytes, 0),
    "peak MB, first minute": round(atFirst || megabytes, 0),
  };
}

export async function measureLanes() {
  const [idle, few, many] = [await load(0), await load(20), await load(200)];
  report(
    "TCP displays at 5 updates a second each, in one Node-RED",
    { idle, "20 displays": few, "200 displays": many },
    "all right, under half a core and (after the first minute) 100 MB more than idle, and at most 1.5 times the cost an update of 20",
    many.right === 200 &&
      many.cores < 0.5 &&
      many["peak MB"] - idle["peak MB"] < 100 &&
      many["ms an update"] <= 1.5 * few["ms an update"],
  );
}
