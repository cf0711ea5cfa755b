import assert from "node:assert/strict";
import { useFlows } from "../support/flow";

describe("a message that is a lot of work", () => {
  const load = useFlows();
  const NAMES = ["a", "b", "c", "d"];

  /** On this clock every piece of work takes 15 ms. */
  async function slowShop(last = {}) {
    const flow = await load([
      ...NAMES.map((name) => ({
        id: `lane-${name}`,
        name,
        type: "pole-display",
        path: `/dev/${name}`,
        ...(name === "d" && last),
      })),
      { id: "text", type: "pole-text" },
      { id: "command", type: "pole-command" },
    ]);
    await flow.wait(500);
    const { now } = flow.clock;
    flow.clock.now = () => (flow.clock.time += 15);
    return {
      flow,
      speedUp: () => (flow.clock.now = now),
      tops: () => NAMES.map((name) => flow.devices[name].lines[0].trim()),
    };
  }

  it("goes in slices, and the messages behind it keep their order", async () => {
    const { flow, speedUp, tops } = await slowShop();
    const timers = flow.clock.timers;
    flow.node("text").receive({ display: "*", payload: "All" });
    flow.node("text").receive({ display: "d", payload: "Last" });
    assert.equal(flow.clock.timers, timers + 1, "only its next slice waits, since no display has been changed yet");
    speedUp();
    await flow.wait(1000);
    assert.deepEqual([tops(), flow.take().length], [["All", "All", "All", "Last"], 2]);
  });

  it("is still refused whole, and then lets the next one go", async () => {
    const { flow, speedUp, tops } = await slowShop({ emulation: "aedex" });
    flow.node("command").receive({ display: "*", payload: Array(5).fill({ command: "write", text: "x" }) });
    flow.node("text").receive({ display: "a", payload: "Next" });
    speedUp();
    await flow.wait(1000);
    assert.deepEqual(tops(), ["Next", "", "", ""]);
    assert.match(flow.errors().join(), /display "d": generic in aedex has no command write/);
  });
});
