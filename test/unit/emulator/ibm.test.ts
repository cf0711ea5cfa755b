import assert from "node:assert/strict";
import { display, FORTY, LOWER, UPPER } from "./display";

const EIGHT = [".###.", "#...#", "#...#", ".###.", "#...#", "#...#", ".###."];
const LOPSIDED = ["####.", "#....", "###..", "#....", "#..#.", "#...#", ".#..#"];

describe("emulator: IBM SurePOS", () => {
  const ibm = () => display("ibm-surepos", "ibm");

  it("starts with the cursor on, and scrolls at the last cell until told not to", () => {
    assert.equal(ibm().read().cursor.visible, true);
    ibm().send(FORTY).shows(LOWER);
    ibm().send(`1F 00 01 11 ${FORTY} 10 28`).shows(UPPER, LOWER);
  });

  it("shows the cursor again at every write", () => {
    assert.equal(ibm().send("14 'a'").read().cursor.visible, true);
    assert.equal(ibm().send("'a' 14 10 05").read().cursor.visible, false);
  });

  it("changes page only in IBM mode, which a reset ends", () => {
    ibm().send("02 02 D5 00 01 02 02 D5 02 05 A7 02 0A FD").shows("╒€ğ€");
    const device = ibm().send("00 01 11 02 02 04 20 14 1F");
    assert.deepEqual([device.read().brightness, device.read().cursor.visible], [4, true]);
    assert.equal(device.send("02 02 D5").shows("╒").state().mode, "vertical");
  });

  it("keeps its nine glyphs through a reset, but not without power", () => {
    const device = ibm().send("00 01 03 1C 78 08 38 08 48 88 90 00 1F 00 01 1C");
    assert.deepEqual(device.drawing(), LOPSIDED);
    device.powerCycle();
    assert.equal(device.send("00 01 1C").drawing(), undefined);
    assert.deepEqual(ibm().send("15 00 01 03 1B").heard(), ["unknown", "selectEmulation", "unknown"]);
  });

  it("holds one glyph in Logic Controls mode", () => {
    const device = ibm().send("03 7B 2F 9C 90 A2 04 03 7C 2E 46 17 A3 03 7B 7C");
    assert.deepEqual([device.drawing(1), device.drawing(2)], [undefined, EIGHT]);
  });

  it("ends its self-test in a reset", () => {
    const device = ibm().send("00 01 11 0F").send("00 01 11", 7999).shows("SELF TEST", "", 7999);
    device.send("02 02 D5", 8000).shows("╒", "", 8000);
  });
});

describe("emulator: Logic Controls LDX", () => {
  const ldx = () => display("logic-controls-ldx", "logic-controls");

  it("draws the manual's glyph", () => {
    assert.deepEqual(ldx().send("03 7C 2E 46 17 A3 03 7C").drawing(), EIGHT);
  });

  it("has its own page numbers, and 1F resets everything", () => {
    const device = ldx().send("11 14 04 20 1B 25 03 D5 1B 25 06 9D").shows("€Ł").send("1F D5").shows("╒");
    assert.deepEqual([device.read().brightness, device.read().cursor.visible], [4, true]);
  });

  it("runs a marquee on either line, either way", () => {
    ldx().send("1B 06 'Sale' 0D").shows("", "Sa".padStart(20), 250);
    ldx().send("1B 07 'Sale' 0D").shows("le", "", 250).shows(" Sale", "", 1000);
    ldx().send("1B 0B 'Sale' 0D").shows("", "ale", 500);
  });

  it("has a clock of twelve hours", () => {
    ldx().send("1B 1A '12:59'").shows("", "01:00:00".padStart(20), 60_000);
    assert.equal(ldx().send("1B 1A '13'").heard()[0], "unknown");
  });
});
