import assert from "node:assert/strict";
import { open, Rig } from "../support/rig";

const outcomesOf = async (rig, promises) =>
  (await rig.clock.until(Promise.all(promises))).map(({ outcome }) => outcome);

describe("outcomes and pacing", () => {
  for (const [line, milliseconds] of [
    [{}, (21 * 10) / 9.6],
    [{ baudRate: "2400" }, (21 * 10) / 2.4],
    [{ baudRate: 2400, dataBits: 7, parity: "even", stopBits: 2 }, (21 * 11) / 2.4],
  ]) {
    it(`answers sent when 21 bytes have had their time at ${JSON.stringify(line)}`, async () => {
      const rig = await open(line);
      const start = rig.clock.now();
      const { bytes } = await rig.text("x".repeat(20));
      assert.equal(bytes.length, 21);
      assert.ok(Math.abs(rig.clock.now() - start - milliseconds) < 1e-6);
    });
  }

  it("lets the last of a burst win, and builds no backlog", async () => {
    const rig = await open();
    const answers = [];
    for (let count = 1; count <= 200; count++) {
      answers.push(rig.post("text", [String(count % 10).repeat(20), `${count}`]));
      await rig.wait(10);
    }
    await rig.wait(82);
    assert.equal(rig.trimmed[1], "200");
    const outcomes = await outcomesOf(rig, answers);
    const superseded = outcomes.filter((outcome) => outcome === "superseded").length;
    assert.ok(superseded > 100 && outcomes.at(-1) === "sent" && !outcomes.includes("held"));
    assert.equal(rig.display.status().counters.superseded, superseded);
  });

  it("sends both of two messages that leave each other something", async () => {
    const rig = await open();
    const answers = [rig.post("text", "A"), rig.post("text", "B", { line: 1 }), rig.post("text", "C", { line: 2 })];
    assert.deepEqual(await outcomesOf(rig, answers), ["superseded", "sent", "sent"]);
    assert.deepEqual([(await answers[0]).lines[0].trim(), (await answers[0]).bytes.length], ["A", 0]);
    assert.deepEqual(rig.trimmed, ["B", "C"]);
  });

  it("sends a message that comes before the first connection", async () => {
    assert.equal((await new Rig().text("Early")).outcome, "sent");
  });

  it("holds at once while the display is away", async () => {
    const rig = await open();
    rig.device.unplug();
    const { outcome, bytes, lines } = await rig.post("text", "Kept");
    assert.deepEqual([outcome, bytes.length, lines[0].trim()], ["held", 0, "Kept"]);
  });

  it("holds a message whose frame is cut off by an unplug or by a stop", async () => {
    for (const cut of [(rig) => rig.device.unplug(), (rig) => rig.display.stop()]) {
      const rig = await open();
      const answer = rig.post("text", "x".repeat(40));
      await rig.wait(10);
      cut(rig);
      assert.deepEqual(await outcomesOf(rig, [answer]), ["held"]);
    }
  });

  it("holds while the handshake is low, and then sends only the newest", async () => {
    const rig = await open({ flowControl: "dsr" });
    rig.device.ready = false;
    assert.equal((await rig.text("A")).outcome, "held");
    assert.equal((await rig.post("text", "B")).outcome, "held");
    await rig.wait(120_000);
    assert.deepEqual([rig.device.take(), rig.display.status().buffer.stalled, rig.device.opens], ["", true, 1]);
    rig.device.ready = true;
    await rig.wait(1000);
    assert.ok(!rig.device.bytes.includes(0x41));
    assert.deepEqual([rig.trimmed[0], rig.display.status().buffer.stalled], ["B", false]);
  });

  it("lets an update overtake a refresh", async () => {
    const rig = await open({ baudRate: 9600 });
    await rig.text(["a".repeat(20), "b".repeat(20)]);
    rig.device.take();
    while (rig.device.bytes.length === 0) await rig.wait(1);
    const { bytes } = await rig.text(["a".repeat(20), `${"b".repeat(19)}c`]);
    assert.equal(bytes.length, 3);
    await rig.wait(100);
    assert.match(rig.device.take(), / 63 61 61/);
  });

  it("finishes a refresh under a flood of updates", async () => {
    const rig = await open();
    await rig.text("Stays", { line: 1 });
    rig.device.emulator.powerCycle();
    for (let count = 0; count < 2000; count++) {
      rig.post("text", String(count % 10).repeat(20), { line: 2 });
      await rig.wait(5);
    }
    assert.equal(rig.trimmed[0], "Stays");
  });

  it("logs the latest hundred commands and texts, and nothing of a receipt", async () => {
    const rig = await open();
    for (let count = 0; count < 70; count++) await rig.text(count % 2 ? "é" : "ab");
    await rig.send("print", "secret".repeat(50));
    const log = rig.display.log();
    assert.deepEqual(
      log.map(({ id }) => id - log[0].id),
      [...Array(100).keys()],
    );
    assert.deepEqual(
      log.slice(-4).map(({ kind, name, bytes }) => [kind, name, bytes]),
      [
        ["text", "é", [0x82]],
        ["command", "selectPeripheral", [0x1b, 0x3d, 0x01]],
        ["printer", "", []],
        ["command", "selectPeripheral", [0x1b, 0x3d, 0x02]],
      ],
    );
  });

  it("tries again after 100 ms, and backs off to a second", async () => {
    const rig = await open();
    await rig.wait(5000);
    const tries = [];
    const start = rig.clock.now();
    rig.device.unplug();
    Object.defineProperty(rig.device, "plugged", { get: () => void tries.push(rig.clock.now() - start) });
    await rig.wait(4000);
    assert.deepEqual(tries, [100, 300, 700, 1500, 2500, 3500]);
  });

  it("clears on stop, or leaves a goodbye, or leaves the screen", async () => {
    for (const [config, lines] of [
      [{}, ["", ""]],
      [{ goodbye: "Till\nclosed" }, ["Till", "closed"]],
      [{ goodbye: "Closed", keepOnStop: "true" }, ["Sum", ""]],
    ]) {
      const rig = await open({ model: "generic", emulation: "futaba", ...config });
      await rig.text({ text: "Sum", blink: true });
      await rig.wait(600);
      await rig.stop();
      assert.deepEqual([rig.trimmed, rig.clock.timers], [lines, 0]);
      assert.equal((await rig.post("text", "Late")).outcome, "held");
    }
  });

  it("stops promptly with keepOnStop under a marquee that fills the line", async () => {
    const rig = await open({ baudRate: 2400, update: "lines", keepOnStop: true });
    await rig.send("scroll", { text: "abcdefg".repeat(50), speed: 15 });
    await rig.clock.until(rig.display.stop(), 500);
    assert.notEqual(rig.trimmed[0], "");
  });

  it("stops at once when the port hangs, is stalled or is away", async () => {
    for (const trouble of [
      (device) => (device.hung = true),
      (device) => (device.ready = false),
      (device) => device.unplug(),
    ]) {
      const rig = await open({ flowControl: "rtscts", goodbye: "Closed" });
      trouble(rig.device);
      const start = rig.clock.now();
      await rig.stop();
      assert.ok(rig.clock.now() - start <= 500);
      assert.deepEqual([rig.clock.timers, rig.device.openPorts], [0, 0]);
    }
  });
});
