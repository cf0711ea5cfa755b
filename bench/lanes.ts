import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { onlyOnce } from "../test/system/support/package";
import { eventually } from "../test/system/support/wait";
import screens from "./screens.json";
import { report, round } from "./support/figures";
import { startShop, tcpLane } from "./support/shop";
import { stockFrame } from "./support/stock";

/** `LANE_SECONDS` shortens a run for tuning. Memory takes the full time to reach its peak. */
const MEASURED = Number(process.env.LANE_SECONDS ?? 30);
const [WARM_UP, RATE, TURN] = [MEASURED, 5, 10];

const ourFlow = (lanes) => [lanes.map(({ node }) => node), [{ id: "entry", type: "pole-text" }]];

/** One function node that writes whole frames, with an output and a `tcp out` node for each lane. */
function stockFlow(lanes) {
  const func = `${stockFrame}
    const outputs = [];
    outputs[Number(msg.display.slice("lane ".length))] = { payload: ${stockFrame.name}(msg.payload) };
    return outputs;`;
  const outs = lanes.map(({ node: { id, host, port } }) => ({ id, type: "tcp out", beserver: "client", host, port }));
  return [
    [],
    [{ id: "entry", type: "function", func, outputs: outs.length, wires: outs.map(({ id }) => [id]) }, ...outs],
  ];
}

/** A Node-RED with `count` displays, which each get `rate` updates a second while it is fed, spread evenly. */
async function openShop(count, { flow = ourFlow, env = {}, rate = RATE } = {}) {
  const lanes = await Promise.all(
    Array.from({ length: count }, (_, index) => tcpLane(index, { model: "cd7220", emulation: "escpos" })),
  );
  const shop = await startShop(...flow(lanes), { env });
  const shown = [];
  const measured = { seconds: 0, cpu: 0, updates: 0 };
  let sent = 0;
  let megabytes = 0;
  async function feedFor(seconds) {
    const [start, first] = [performance.now(), sent];
    for (let elapsed = 0; elapsed < seconds; elapsed = (performance.now() - start) / 1000) {
      for (; sent - first < elapsed * count * rate; sent++) {
        const lane = sent % count;
        shown[lane] = screens.till[(Math.floor(sent / count) + lane) % screens.till.length];
        shop.feed({ display: lanes[lane].node.name, payload: shown[lane] });
      }
      megabytes = Math.max(megabytes, shop.residentMegabytes());
      await sleep(5);
    }
    return sent - first;
  }
  await eventually(
    () =>
      assert.ok(
        lanes.every(({ connections }) => connections > 0),
        shop.log(),
      ),
    120_000,
  );
  await sleep(2000);
  await feedFor(count > 0 ? WARM_UP : 0);
  return {
    async measureFor(seconds) {
      const before = shop.cpuSeconds();
      measured.updates += await feedFor(seconds);
      measured.cpu += shop.cpuSeconds() - before;
      measured.seconds += seconds;
    },
    async close() {
      await sleep(500);
      const right = lanes.filter((lane, index) => String(lane.lines()) === String(shown[index])).length;
      await shop.stop();
      for (const lane of lanes) lane.stop();
      const { seconds, cpu, updates } = measured;
      return {
        right,
        cores: round(cpu / seconds, 3),
        "ms an update": updates && round((1000 * cpu) / updates, 3),
        "peak MB": round(megabytes, 0),
      };
    },
  };
}

/** What the whole Node-RED process takes under a steady load. */
export async function load(count, { seconds = MEASURED, ...options } = {}) {
  const shop = await openShop(count, options);
  await shop.measureFor(seconds);
  return shop.close();
}

/** One run serves two measures. Memory peaks just before V8's first full collection, which comes after some 100 s. */
const loadMany = onlyOnce(() => load(200, { seconds: 5 * MEASURED }));

export async function measureLanes() {
  const [few, many] = [await load(20), await loadMany()];
  report(
    "TCP displays at 5 updates a second each, in one Node-RED",
    { "20 displays": few, "200 displays": many },
    {
      "all right": many.right === 200,
      "under half a core": many.cores < 0.5,
      "at most 1.5 times the cost an update of 20": many["ms an update"] <= 1.5 * few["ms an update"],
    },
  );
}

/** A shared machine's speed drifts, so the two flows take turns. A turn is one `refresh`, and so pays for one. */
export async function measureUpdates() {
  const shops = [await openShop(200, { flow: stockFlow }), await openShop(200)];
  for (let seconds = 0; seconds < 2 * MEASURED; seconds += TURN) {
    for (const shop of shops) await shop.measureFor(TURN);
  }
  const [stock, ours] = await Promise.all(shops.map((shop) => shop.close()));
  const times = round(ours["ms an update"] / stock["ms an update"], 2);
  report(
    "200 TCP displays, beside a function node that writes whole frames to tcp out",
    { stock, ours: { ...ours, times } },
    {
      "all right": stock.right === 200 && ours.right === 200,
      "at most 1.5 times the stock flow's CPU an update": times <= 1.5,
    },
  );
}

export async function measureMemory() {
  const [idle, many] = [await load(0), await loadMany()];
  // With memory to spare, V8 lets garbage grow to several times the live heap before it collects.
  const capped = await load(200, { env: { NODE_OPTIONS: "--max-old-space-size=128" } });
  const overIdle = (row) => ({ ...row, "MB over idle": row["peak MB"] - idle["peak MB"] });
  const fits = (row) => overIdle(row)["MB over idle"] < 100;
  report(
    "Memory of 200 busy TCP displays",
    { idle, "200 displays": overIdle(many), "200, heap capped at 128 MB": overIdle(capped) },
    {
      "all right": many.right === 200 && capped.right === 200,
      "under 100 MB more than idle": fits(many),
      "the same, with the heap capped": fits(capped),
    },
  );
}
