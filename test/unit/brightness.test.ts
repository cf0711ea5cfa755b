import assert from "node:assert/strict";
import { open } from "../support/rig";

describe("brightness", () => {
  for (const [payload, bytes, options] of [
    [1, "1F 58 01"],
    ["2", "1F 58 02"],
    ["60%", "1F 58 03"],
    ["25 %", "1F 58 01"],
    [26, "1F 58 02", { unit: "percent" }],
    [{ Percent: "1" }, "1F 58 01"],
    [{ percent: 50 }, "1F 58 02", { level: 1 }],
    ['{"level": 3, "blink": "true"}', "1F 58 03 1F 45 10"],
    [4, ""],
  ]) {
    it(`sends "${bytes}" for ${JSON.stringify(payload)}`, async () => {
      const rig = await open();
      assert.equal((await rig.send("brightness", payload, options)).outcome, "sent");
      assert.equal(rig.device.take(), bytes);
    });
  }

  it("goes dark, keeps the content, and comes back at the last level", async () => {
    const rig = await open({ refresh: 0 });
    await rig.send("brightness", 2);
    await rig.send("clock", "start");
    await rig.send("brightness", "OFF");
    assert.equal((await rig.text("Sum", { line: 1 })).lines[0].trim(), "Sum");
    assert.deepEqual([rig.trimmed, rig.display.status().brightness, rig.clock.timers], [["", ""], 0, 0]);
    await rig.send("brightness", "on");
    assert.deepEqual([rig.trimmed[0], rig.device.glass.brightness], ["Sum", 2]);
  });

  it("is restored after a reconnect, and after a silent power cut", async () => {
    const rig = await open({ brightness: "3" });
    assert.equal(rig.device.glass.brightness, 3);
    await rig.send("brightness", { level: 1, blink: true });
    for (const unplugged of [true, false]) {
      if (unplugged) rig.device.unplug();
      rig.device.emulator.powerCycle();
      rig.device.replug();
      await rig.wait(unplugged ? 1000 : 10_000);
      assert.deepEqual([rig.device.glass.brightness, rig.device.glass.blinking], [1, [true, true]]);
    }
  });

  for (const payload of [5, -1, 2.5, "101%", "dim", "", null, undefined, [1], {}, { level: "x" }, { percent: 200 }]) {
    it(`refuses ${JSON.stringify(payload)}`, async () => {
      const rig = await open();
      await assert.rejects(rig.send("brightness", payload), /0 to 4|0 to 100/);
    });
  }
});
