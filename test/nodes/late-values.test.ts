import assert from "node:assert/strict";
import { useFlows } from "../support/flow";

const TILL = { id: "till", type: "pole-display", path: "/dev/till", model: "cd7220", emulation: "escpos" };

describe("a value that comes late", () => {
  const load = useFlows();

  /** The screen after a node has had its value. JSONata waits for a promise, as it does for a slow context store. */
  async function screenAfter(type, value, { closed }) {
    const node = { id: "slow", type: `pole-${type}`, display: "till", value: "payload", valueType: "jsonata" };
    const flow = await load([TILL, node]);
    let give;
    await flow.send("slow", { payload: new Promise((resolve) => (give = resolve)) });
    if (closed) await flow.deploy([TILL], "nodes");
    give(value);
    await flow.wait(1500);
    return flow.devices.till.lines.map((line) => line.trim());
  }

  for (const [type, value, shown] of [
    ["clock", { timezone: "UTC" }, ["", "12:00"]],
    ["scroll", "Offer", ["Offer", ""]],
  ]) {
    it(`starts pole-${type}`, async () => assert.deepEqual(await screenAfter(type, value, { closed: false }), shown));

    it(`leaves nothing running for a pole-${type} that has closed meanwhile`, async () =>
      assert.deepEqual(await screenAfter(type, value, { closed: true }), ["", ""]));
  }
});
