import assert from "node:assert/strict";
import { useFlows } from "../support/flow";

describe("a message with an unrelated field that is too deep to copy", () => {
  const load = useFlows();
  const deep = () => Array.from({ length: 5000 }).reduce((inner) => ({ inner }), {});
  const flowWith = (node) =>
    load([
      { id: "till", type: "pole-display" },
      { id: "node", display: "till", ...node },
    ]);

  it("leaves pole-scroll by both outputs", async () => {
    const flow = await flowWith({ type: "pole-scroll", repeat: 1, speed: 50, wires: [["out"], ["finished"]] });
    await flow.send("node", { payload: "Offer", extra: deep() }, 2000);
    assert.deepEqual(
      [flow.take()[0].pole.outcome, flow.take("finished")[0].payload, flow.errors()],
      ["sent", "Offer", []],
    );
  });

  for (const [type, msg] of [
    ["pole-text", { payload: true }],
    ["pole-status", { display: "*" }],
  ]) {
    it(`reaches Catch when ${type} cannot serve it`, async () => {
      const flow = await flowWith({ type });
      await flow.send("node", { ...msg, topic: "lane", extra: deep() });
      assert.deepEqual(
        flow.take("caught").map(({ topic }) => topic),
        ["lane"],
      );
    });
  }
});
