import { median, report, round } from "./support/figures";
import { flowOf, startProbed, virtualLane } from "./support/probed";

const ROUNDS = 3;

/** The node, the payload of the burst, and one that goes before it. */
const CASES = {
  "{blink: false}": ["brightness", { blink: false }, { blink: true }],
  "stopping a marquee": ["scroll", false, "Fresh bread"],
  "plain text": ["text", "Milk\t1.29", "Welcome"],
};

export async function measureBursts() {
  const nodes = Object.values(CASES).map(([id]) => ({ id, type: `pole-${id}`, display: "display0" }));
  const nodeRed = await startProbed(flowOf([virtualLane(0, { baudRate: 115_200 })], nodes));
  const rows = {};
  for (const [name, [id, payload, before]] of Object.entries(CASES)) {
    const cost = async (count) => {
      await nodeRed.ask("burst", { id, message: { payload: before }, count: 1 });
      const { cpu, refusal } = await nodeRed.ask("burst", { id, message: { payload }, count });
      if (refusal) throw new Error(refusal);
      return cpu;
    };
    // Ten small for one large, so that both have their share of garbage collection.
    const meanOfTen = async () => {
      let sum = 0;
      for (let count = 0; count < 10; count++) sum += await cost(1000);
      return sum / 10;
    };
    // The first messages run before the code is compiled.
    await meanOfTen();
    const runs = [];
    while (runs.length < ROUNDS) runs.push({ small: await meanOfTen(), large: await cost(10_000) });
    rows[name] = {
      "1,000, ms": round(median(runs.map(({ small }) => small))),
      "10,000, ms": round(median(runs.map(({ large }) => large))),
      times: round(median(runs.map(({ small, large }) => large / small))),
    };
  }
  await nodeRed.kill();
  report("CPU for messages in one tick, up to the last answer", rows, {
    "10,000 cost at most 15 times what 1,000 do": Object.values(rows).every(({ times }) => times <= 15),
  });
}
