import { setTimeout as sleep } from "node:timers/promises";
import screens from "./screens.json";
import { report, round } from "./support/figures";
import { startShop, tcpLane } from "./support/shop";

const [WARM_UP, MEASURED, RATE] = [30, 30, 5];

/** The whole Node-RED process, with `count` displays that each get five updates a second, spread evenly. */
async function load(count, env = {}) {
  const lanes = await Promise.all(
    Array.from({ length: count }, (_, index) => tcpLane(index, { model: "cd7220", emulation: "escpos" })),
  );
  const shop = await startShop(
    lanes.map(({ node }) => node),
    [{ id: "entry", type: "pole-text" }],
    { env },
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
  await feedFor(count > 0 ? WARM_UP : 0);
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
  };
}

export async function measureLanes() {
  const [idle, few, many] = [await load(0), await load(20), await load(200)];
  // With memory to spare, V8 lets garbage grow to several times the live heap before it collects.
  const capped = await load(200, { NODE_OPTIONS: "--max-old-space-size=128" });
  const added = (row) => row["peak MB"] - idle["peak MB"];
  report(
    "TCP displays at 5 updates a second each, in one Node-RED",
    { idle, "20 displays": few, "200 displays": many, "200, heap capped at 128 MB": capped },
    {
      "all right": many.right === 200 && capped.right === 200,
      "under half a core": many.cores < 0.5,
      "at most 1.5 times the cost an update of 20": many["ms an update"] <= 1.5 * few["ms an update"],
      "under 100 MB more than idle": added(many) < 100,
      "the same, with the heap capped": added(capped) < 100,
    },
  );
}
