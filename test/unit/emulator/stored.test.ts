import assert from "node:assert/strict";
import { bytes, display } from "./display";

describe("emulator: stored settings", () => {
  it("changes emulation by each model's codes, for good", () => {
    const device = display("cd7220", "aedex").send("02 05 43 30 03");
    device.powerCycle();
    assert.deepEqual([device.state().emulation, device.events[0].stored], ["dsp800", true]);
    assert.equal(display("p07303", "aedex").send("02 05 43 30 03").state().emulation, "pos7300");
    assert.equal(display("p07303", "escpos").send("1B 23 33").state().emulation, "dsp800");
    assert.equal(display("cd5220", "escpos").send("02 05 43 30 03").state().emulation, "escpos");
  });

  it("gives STX 05 L each model's meaning", () => {
    assert.deepEqual(display("p07303", "escpos").send("02 05 4C 37 03").heard(), ["setDataBits"]);
    display("cd7220", "escpos").send("02 05 4C 32 'Welcome' 03 02 05 44 08 03").shows("", "Welcome");
  });

  it("keeps a character set through a reset, until the EEPROM is reset", () => {
    display("p07303", "escpos").send("02 05 53 45 03 02 05 54 03 03 1B 40 80 23").shows("€£");
    display("cd7220", "escpos").send("02 05 53 33 03 1B 40 23").shows("£").send("02 05 07 31 03 1B 40 23").shows("#");
  });

  it("reads back the P07303's stored glyphs, and shows them in the user set", () => {
    const device = display("p07303", "pos7300").send("02 FD 55 02 41 74 67 5C C5 C0 02 FD 55 03 41 'A' 1B 52 1F 'A'");
    assert.deepEqual(device.takeReply(), bytes("74 67 5C C5 C0"));
    assert.deepEqual([device.drawing(1), device.drawing(2)[0]], [undefined, ".###."]);
    assert.deepEqual(device.send("02 FD 55 00 41 02 FD 55 04 00").takeReply(), Array(224 * 5).fill(0));
  });

  it("bounds a reply that nobody takes", () => {
    assert.ok(display("p07303", "escpos").send("02 FD 55 04 00 ".repeat(50)).takeReply().length <= 4096);
  });
});
