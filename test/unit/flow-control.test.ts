import assert from "node:assert/strict";
import { Rig } from "../support/rig";

/** A rig that notes how many bytes leave after each look at the handshake. */
async function counting(config) {
  const rig = new Rig({ model: "cd7220", emulation: "escpos", refresh: 0, ...config });
  let counted = 0;
  const runs = [];
  const endRun = () => {
    if (rig.device.bytes.length > counted) runs.push(rig.device.bytes.length - counted);
    counted = rig.device.bytes.length;
  };
  Object.defineProperty(rig.device, "ready", { get: () => (endRun(), true) });
  const take = () => (endRun(), runs.splice(0));
  await rig.wait(1000);
  take();
  return { rig, take };
}

const FULL = "ABCDEFGHIJKLMNOPQRST\nabcdefghijklmnopqrst";

describe("flow control", () => {
  for (const flowControl of ["dsr", "rtscts"]) {
    for (const [what, config, kind, value, runs] of [
      ["a frame", { update: "lines" }, "text", FULL, [32, 9]],
      ["a command", {}, "command", { command: "write", text: "x".repeat(70) }, [32, 32, 6]],
      ["a print job", {}, "print", "x".repeat(70), [3, 32, 32, 6, 3]],
      ["a print job whose bytes are doubled", { emulation: "aedex" }, "print", `${"!".repeat(35)}x`, [32, 32, 7]],
    ]) {
      it(`${flowControl} is checked every 32 bytes of ${what}`, async () => {
        const { rig, take } = await counting({ flowControl, ...config });
        await rig.send(kind, value);
        assert.deepEqual(take(), runs);
      });
    }
  }

  it("never reports half a frame", async () => {
    const rig = new Rig({ model: "cd7220", flowControl: "dsr" });
    await rig.wait(1000);
    const seen = new Set();
    rig.display.watch(() => seen.add(rig.display.status().lines[1].trim()));
    await rig.text(FULL);
    assert.deepEqual([...seen], ["", "abcdefghijklmnopqrst"]);
  });

  it("does not part a frame where there is no handshake", async () => {
    const { rig } = await counting({ update: "lines" });
    const writes = [];
    rig.device.tamper = (bytes) => (writes.push(bytes.length), bytes);
    await rig.text(FULL);
    assert.deepEqual(writes, [41]);
  });
});
