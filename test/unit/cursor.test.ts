import assert from "node:assert/strict";
import { Rig } from "../support/rig";

/** `generic` in ESC/POS on a device. One that `prints` takes 1F 43 for an unknown 1F and the letter C. */
async function on(model, { prints = false, ...config } = {}) {
  const rig = new Rig(config, { model, emulation: "escpos" });
  const receive = rig.device.receive.bind(rig.device);
  let held = [];
  if (prints) {
    rig.device.receive = (bytes) => {
      for (const byte of bytes) {
        const isLead = byte === 0x1f && held.length === 0 && !rig.device.emulator.state().midCommand;
        if (!isLead) receive(byte === 0x43 ? [byte] : [...held, byte]);
        held = isLead ? [byte] : [];
      }
    };
  }
  await rig.wait(1000);
  return rig;
}

/** As a display does whose cursor shows at power-up. */
function cutPower({ device }) {
  device.emulator.powerCycle();
  device.emulator.write([0x1f, 0x43, 0x01]);
}

describe("the cursor of generic in ESC/POS", () => {
  it("is hidden at the opening, before the clear", async () => {
    assert.match((await on("epson-dm-d")).device.take(), / 1B 40 1F 43 00 0C 1F 01 /);
  });

  it("is hidden after a power cut by the next refresh, if a cell shows C", async () => {
    const rig = await on("epson-dm-d");
    await rig.text("Tea\n  CHANGE");
    cutPower(rig);
    rig.device.take();
    await rig.wait(10_000);
    assert.match(rig.device.take(), / 1F 43 00 (\w\w )+43 /);
    assert.deepEqual([rig.trimmed, rig.device.glass.cursor.visible], [["Tea", "  CHANGE"], false]);
  });

  it("is otherwise hidden by the first change after that refresh, and by no later one", async () => {
    const rig = await on("epson-dm-d", { update: "cells" });
    await rig.text("Tea\t1");
    cutPower(rig);
    await rig.wait(10_000);
    rig.device.take();
    await rig.text("Tea\t2");
    assert.equal(rig.device.take(), "0B 08 0A 1F 43 00 0B 08 0A 32 0B 08 0A 32");
    assert.equal(rig.device.glass.cursor.visible, false);
    await rig.text("Tea\t3");
    assert.equal(rig.device.take(), "08 33");
  });

  for (const model of ["cd5220", "cd7220", "pd2100", "epson-dm-d"]) {
    for (const prints of [false, true]) {
      it(`leaves no letter and no flicker on ${model}${prints ? " that prints the C" : ""}`, async () => {
        for (const update of ["lines", "cells"]) {
          const rig = await on(model, { prints, update });
          assert.deepEqual(rig.trimmed, ["", ""]);
          for (const lines of [
            ["Tea", "1"],
            ["Tea", "1                  2"],
            ["Tea", "1                  C"],
            ["Coffee", "1"],
            ["", ""],
          ]) {
            await rig.text(lines);
            assert.deepEqual(rig.trimmed, lines);
            // Noise has chosen a mode in which a letter in the last cell would scroll the glass.
            rig.device.emulator.write([0x1f, 0x02]);
            const seen = new Set();
            rig.device.afterByte = () => seen.add(rig.trimmed.join("|"));
            await rig.wait(20_000);
            rig.device.afterByte = undefined;
            assert.deepEqual([...seen], [lines.join("|")]);
          }
        }
      });
    }
  }
});
