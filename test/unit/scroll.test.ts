import assert from "node:assert/strict";
import { open } from "../support/rig";

/** Line `line` in the middle of each of the next steps. */
async function steps(rig, count, line = 0) {
  const seen = [];
  await rig.wait(80);
  while (seen.length < count) {
    seen.push(rig.trimmed[line]);
    await rig.wait(200);
  }
  return seen;
}

describe("scroll", () => {
  for (const [payload, expected] of [
    ["abc", ["a".padStart(20), "ab".padStart(20), "abc".padStart(20), "abc".padStart(19)]],
    [{ text: "abc", direction: "right" }, ["c", "bc", "abc", " abc"]],
    [{ text: "one\ntwo", direction: "UP" }, ["one", "two", "", "one"]],
    [{ text: ["one", "two"], direction: "down" }, ["two", "one", "", "two"]],
    [{ text: "Fresh bread from our own oven", direction: "up" }, ["Fresh bread from our", "own oven", ""]],
  ]) {
    it(`moves ${JSON.stringify(payload)}`, async () => {
      const rig = await open();
      await rig.send("scroll", payload);
      assert.deepEqual(await steps(rig, expected.length), expected);
    });
  }

  it("rolls through both lines", async () => {
    const rig = await open();
    await rig.send("scroll", { text: "a\nb\nc", direction: "up", line: "all" });
    await rig.wait(450);
    assert.deepEqual(rig.trimmed, ["b", "c"]);
  });

  it("finishes once, when its passes end", async () => {
    const rig = await open({ refresh: 0 });
    rig.post("scroll", { text: "abcde", speed: "10", repeat: 2 });
    await rig.wait(4990);
    assert.equal(rig.finished, 0);
    await rig.wait(60_000);
    assert.deepEqual([rig.finished, rig.trimmed, rig.clock.timers], [1, ["", ""], 0]);
  });

  for (const [how, end] of [
    ["stopped", (rig) => rig.send("scroll", false)],
    ["replaced", (rig) => rig.text("", { line: 1 })],
    ["replaced by a field", (rig) => rig.text({ text: "", line: 1, column: 20 })],
    ["out of time", (rig) => rig.wait(2000)],
    ["left by its node", (rig) => rig.display.release(rig.sender.owner)],
  ]) {
    it(`does not finish when it is ${how}`, async () => {
      const rig = await open();
      await rig.send("scroll", { text: "abc", repeat: 1, duration: how === "out of time" ? 1 : 0 });
      await end(rig);
      await rig.wait(1000);
      assert.deepEqual(rig.trimmed, ["", ""]);
      await rig.wait(60_000);
      assert.equal(rig.finished, 0);
    });
  }

  it("does not remove newer text when it is stopped", async () => {
    const rig = await open();
    await rig.send("scroll", "abc");
    await rig.text("Newer");
    for (const stop of [false, null, ""]) await rig.send("scroll", stop);
    assert.equal(rig.trimmed[0], "Newer");
  });

  it("drops steps on a slow line, and ends on time", async () => {
    const rig = await open({ baudRate: 300, refresh: 0 });
    await rig.wait(2000);
    const answer = rig.post("scroll", { text: "abcdefghij".repeat(8), speed: 10, repeat: 1 });
    await rig.wait(10_000);
    assert.deepEqual([(await answer).outcome, rig.finished], ["sent", 1]);
    assert.ok(rig.display.status().counters.frames < 30);
    await rig.wait(800);
    assert.deepEqual(rig.trimmed, ["", ""]);
  });

  it("keeps one spelling for a character all the way through", async () => {
    const rig = await open({ model: "pd2100", emulation: "escpos", refresh: 0 });
    await rig.send("scroll", `ő${" ".repeat(25)}ű${" ".repeat(25)}ż`);
    await rig.wait(40_000);
    assert.equal(rig.device.events.filter(({ name }) => name === "defineGlyph").length, 2);
  });

  it("starts the device's own marquee, again after a reconnect, until the next text", async () => {
    const rig = await open({ emulation: "cd5220" });
    await rig.send("scroll", { text: "Hi", engine: "device" });
    await rig.wait(60_000);
    assert.equal(rig.device.take(), "1B 51 44 48 69 0D");
    rig.device.unplug();
    assert.equal((await rig.post("scroll", { text: "Ho", engine: "device" })).outcome, "held");
    rig.device.replug();
    await rig.wait(2000);
    assert.match(rig.device.take(), /1B 40 .* 1B 51 44 48 6F 0D$/);
    await rig.text("Sale");
    await rig.wait(2000);
    assert.deepEqual([rig.trimmed, rig.device.glass.moving], [["Sale", ""], false]);
  });

  it("ends the device's marquee on a stop, after its duration, or with its node", async () => {
    for (const end of [
      (rig) => rig.send("scroll", false),
      (rig) => rig.wait(5000),
      (rig) => rig.display.release(rig.sender.owner),
    ]) {
      const rig = await open({ emulation: "aedex" });
      await rig.text("Under");
      await rig.send("scroll", { text: "Hi", engine: "device", duration: 5 });
      assert.equal(rig.device.glass.moving, true);
      await end(rig);
      await rig.wait(500);
      assert.deepEqual([rig.trimmed, rig.device.glass.moving], [["Under", ""], false]);
    }
  });

  for (const [payload, error, config] of [
    [undefined, /must be text/],
    [{ speed: 5 }, /must be text/],
    [{ text: "a", speed: 0 }, /speed must be a number from 0.01 to 100/],
    [{ text: "a", direction: "sideways" }, /direction must be one of left, right, up, down/],
    [{ text: "a", repeat: 1.5 }, /repeat must be a whole number/],
    [{ text: "a", engine: "device" }, /cd7220 in escpos has no marquee of its own/],
    [{ text: "a".repeat(21), engine: "device" }, /1 to 20 characters/, { emulation: "cd5220" }],
    [{ text: "a", engine: "device", line: 2 }, /line must be one of 1/, { emulation: "cd5220" }],
    [{ text: "a", engine: "device", direction: "up" }, /only runs left/, { emulation: "cd5220" }],
    [{ text: "a", engine: "device", repeat: 2 }, /for ever or once/, { emulation: "aedex" }],
  ]) {
    it(`refuses with ${error}`, async () => {
      const rig = await open(config);
      await assert.rejects(rig.send("scroll", payload), error);
      await rig.wait(1000);
      assert.equal(rig.device.take(), "");
    });
  }
});
