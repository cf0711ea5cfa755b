import assert from "node:assert/strict";
import { useFlows } from "../support/flow";

const TILL = { id: "till", type: "pole-display", path: "/dev/till", model: "cd7220", emulation: "escpos", refresh: 0 };
const node = (type, more = {}) => ({ id: type, type: `pole-${type}`, display: "till", ...more });
const trimmed = ({ devices }) => devices.till.lines.map((line) => line.trim());

/** Stands for a bug in the package: the timer that is set after each of the next `count` writes throws. */
function breakAfterWrites({ clock, devices }, count) {
  const fault = { left: count };
  const { at } = clock;
  let armed = false;
  devices.till.tamper = (bytes) => ((armed = fault.left > 0), bytes);
  clock.at = (time, callback) => {
    if (!armed) return at(time, callback);
    armed = false;
    fault.left--;
    throw new TypeError("a bug");
  };
  return fault;
}

describe("a fault of the package's own", () => {
  const load = useFlows();
  let flow;
  const outcomes = () => flow.take().map(({ pole }) => pole.outcome);

  async function showsTheNextMessage() {
    await flow.send("text", { payload: "Afterwards" });
    assert.deepEqual([outcomes(), trimmed(flow)], [["sent"], ["Afterwards", ""]]);
  }

  beforeEach(async () => {
    flow = await load([TILL, node("text"), node("printer")]);
    await flow.wait(1000);
  });

  it("in a frame is logged once, answers the message, and fails the jobs that wait", async () => {
    breakAfterWrites(flow, 1);
    flow.node("text").receive({ payload: "Milk" });
    await flow.send("printer", { payload: "Receipt" });
    assert.deepEqual(flow.complaints("till"), ["TypeError: a bug"]);
    assert.deepEqual(outcomes(), ["held"]);
    const errors = flow.errors();
    assert.equal(errors.length, 1);
    assert.match(errors[0], /a bug/);
    await showsTheNextMessage();
    assert.equal(flow.devices.till.printed.length, 0);
  });

  it("that comes back at each try does not make the display try without end", async () => {
    flow.devices.till.unplug();
    const fault = breakAfterWrites(flow, 1000);
    flow.devices.till.replug();
    await flow.wait(5000);
    assert.ok(fault.left < 1000 && fault.left >= 990, `${1000 - fault.left} tries`);
    fault.left = 0;
    await showsTheNextMessage();
  });

  it("in a print job fails that job alone", async () => {
    breakAfterWrites(flow, 1);
    flow.node("printer").receive({ payload: "First" });
    await flow.send("printer", { payload: "Second" });
    assert.deepEqual(
      [flow.take("caught").map(({ payload }) => payload), flow.take().map(({ payload }) => payload)],
      [["First"], ["Second"]],
    );
    await showsTheNextMessage();
  });
});
