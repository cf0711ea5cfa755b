/** Faults that shops have reported. Those that need a real port are in the system tests. */
import assert from "node:assert/strict";
import { hex } from "../../lib/common/bytes";
import { useFlows } from "../support/flow";

const text = { id: "text", type: "pole-text", display: "till" };

describe("field cases", () => {
  const load = useFlows();

  async function shop(config = {}, others = []) {
    const nodes = [
      { id: "till", type: "pole-display", path: "/dev/till", model: "cd7220", emulation: "escpos", ...config },
      text,
      ...others,
    ];
    const flow = await load(nodes);
    const device = flow.devices.till;
    const show = async (payload, wait) => (
      await flow.send("text", { payload }, wait),
      device.lines.map((line) => line.trimEnd())
    );
    return { flow, device, show, nodes };
  }

  it("a national set left behind does not hide ASCII", async () => {
    const { flow, device, show } = await shop({ model: "pd2100" });
    await flow.wait(500);
    device.unplug();
    device.receive(hex("1B 52 02"));
    device.replug();
    assert.deepEqual(await show("[2] Brötchen"), ["[2] Brötchen", ""]);
  });

  it("accents are not lost without need", async () => {
    const { show } = await shop({ model: "generic" });
    assert.deepEqual(await show("Süße Äpfel"), ["Süße Äpfel", ""]);
  });

  it("a shorter text leaves nothing of a longer one", async () => {
    const { show } = await shop();
    await show("Sparkling water");
    assert.deepEqual(await show("Tea"), ["Tea", ""]);
  });

  it("a long name gives way, and cell 40 scrolls nothing", async () => {
    const { show } = await shop({ model: "pd2100", emulation: "futaba" });
    assert.deepEqual(await show(["Wholegrain sandwich loaf\t12.40", "TOTAL\t12.40"]), [
      "Wholegrain san 12.40",
      "TOTAL          12.40",
    ]);
  });

  for (const [config, payload, shown] of [
    [{}, "Tea\x1b@", "Tea@"],
    [{ emulation: "aedex" }, "Deal!#2", "Deal!#2"],
    [{ model: "p07303" }, "Л", "Л"],
    [{ model: "pd2100", emulation: "aedex" }, "Л", "L"],
  ]) {
    it(`${JSON.stringify(payload)} is not taken for a command`, async () => {
      const { flow, device, show } = await shop(config);
      await flow.wait(500);
      device.take();
      assert.deepEqual(await show(payload), [shown, ""]);
      assert.deepEqual(
        device.events.filter(({ kind, name }) => kind === "printer" || name === "initialize"),
        [],
      );
    });
  }

  it("of two writers in one tick, the second wins whole", async () => {
    const { flow, device, show } = await shop({}, [{ ...text, id: "other" }]);
    await flow.wait(500);
    flow.node("other").receive({ payload: "x".repeat(40) });
    assert.deepEqual(await show("Second"), ["Second", ""]);
    assert.ok(!device.bytes.includes(0x78));
  });

  it("an old timer does not remove new text", async () => {
    const { show } = await shop();
    await show({ text: "Old", duration: 5 }, 3000);
    assert.deepEqual(await show("New", 5000), ["New", ""]);
  });

  it("a clone that is deaf for 50 ms after a reset gets a whole screen", async () => {
    const { flow, device, show } = await shop({ model: "generic" });
    let deafUntil = 0;
    device.tamper = (bytes) => {
      if (flow.clock.now() < deafUntil) return [];
      const reset = Buffer.from(bytes).indexOf("\x1b@");
      if (reset < 0) return bytes;
      deafUntil = flow.clock.now() + bytes.length / 0.96 + 50;
      return bytes.slice(0, reset + 2);
    };
    device.unplug();
    device.replug();
    assert.deepEqual(await show("Whole\nscreen"), ["Whole", "screen"]);
    assert.ok(deafUntil > 0);
  });

  it("a stray byte and a silent power cut are healed by the refresh", async () => {
    const { flow, device, show } = await shop();
    await show("Sum 4,20 €");
    for (const disturb of [
      () => device.receive([0x1f, 0x24]),
      () => device.receive([0x0c]),
      () => device.emulator.powerCycle(),
    ]) {
      disturb();
      await flow.wait(10_000);
      assert.equal(device.lines[0].trim(), "Sum 4,20 €");
    }
  });

  it("nothing is replayed after a reconnect", async () => {
    const { flow, device, show } = await shop();
    await flow.wait(500);
    device.unplug();
    device.take();
    for (const price of ["1.00", "2.00", "3.00"]) await show(price);
    device.replug();
    await flow.wait(2000);
    assert.deepEqual(
      device.events.filter(({ kind, name }) => kind === "text" || name === "initialize").map(({ name }) => name),
      ["initialize", "3.00"],
    );
    assert.deepEqual(
      flow.take().map(({ pole }) => pole.outcome),
      ["held", "held", "held"],
    );
  });

  it("an hour's absence, with a message a second, is one line in the log", async () => {
    const { flow, device } = await shop();
    device.unplug();
    for (let second = 0; second < 3600; second++) {
      flow.node("text").receive({ payload: second });
      await flow.clock.advance(1000);
    }
    assert.deepEqual([flow.complaints("till").length, flow.complaints("text")], [1, []]);
  });

  it("a server that accepts and hangs up does not flood the log either", async () => {
    const { flow, device } = await shop();
    device.tamper = () => (device.unplug(), device.replug(), []);
    await flow.clock.advance(600_000);
    assert.ok(
      device.opens > 500 && flow.complaints("till").length <= 4,
      flow.complaints("till").slice(0, 9).join("\n"),
    );
    device.tamper = undefined;
    await flow.clock.advance(5000);
    assert.equal(flow.logged("till").at(-1).msg, "connected");
  });

  it("30 deploys of each type leave one port, and no doubled listener or timer", async () => {
    const { flow, device, show, nodes } = await shop({}, [{ id: "status", type: "pole-status", wires: [["reports"]] }]);
    for (const type of ["full", "flows", "nodes"]) {
      for (let count = 0; count < 30; count++)
        await flow.deploy(nodes.with(0, { ...nodes[0], settle: 50 + count }), type);
    }
    assert.deepEqual(await show("Still here"), ["Still here", ""]);
    assert.deepEqual([device.openPorts, flow.clock.timers, flow.take().length], [1, 1, 1]);
    flow.take("reports");
    device.unplug();
    await flow.wait(0);
    assert.equal(flow.take("reports").length, 1);
  });

  it("a write that never completes costs a reopen, and the marquee runs on", async () => {
    const { flow, device } = await shop({}, [{ id: "scroll", type: "pole-scroll", display: "till" }]);
    await flow.send("scroll", { payload: "x".repeat(200) });
    device.hung = true;
    await flow.wait(1000);
    device.hung = false;
    await flow.wait(5000);
    assert.deepEqual([device.opens, device.lines[0]], [2, "x".repeat(20)]);
  });

  it("a baud rate may be text", async () => {
    const { device } = await shop({ baudRate: "19200" });
    assert.equal(device.line.baudRate, 19200);
  });

  it("a goodbye gets its time on the line before the port closes", async () => {
    const { flow, device } = await shop({ baudRate: 2400, goodbye: "x".repeat(40) });
    await flow.wait(1000);
    let writtenAt;
    device.afterByte = () => (writtenAt = flow.clock.now());
    const stopped = flow.node("till").close();
    await flow.clock.until(stopped);
    assert.deepEqual(device.lines, ["x".repeat(20), "x".repeat(20)]);
    assert.ok(flow.clock.now() - writtenAt >= 40 / 0.24);
  });
});
