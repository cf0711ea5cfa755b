import assert from "node:assert/strict";
import { display, FORTY, LOWER, UPPER } from "./display";

const lcd = (widths = undefined) => display("matrix-orbital", "matrix-orbital", { widths });
const stores = (source) => lcd().send(source).events.at(-1).stored;

describe("emulator: Matrix Orbital", () => {
  it("scrolls at the last cell until FE 52, with or without wrapping", () => {
    lcd().send(FORTY).shows(LOWER);
    lcd().send(`FE 44 ${FORTY}`).shows(LOWER);
    lcd()
      .send(`FE 52 ${FORTY} 'x'`)
      .shows(`x${UPPER.slice(1)}`, LOWER);
  });

  it("fills four lines in the order 1, 3, 2, 4 without wrapping", () => {
    const text = [..."abcd"].map((letter) => letter.repeat(20)).join("");
    const order = (wrap) =>
      lcd([20, 20, 20, 20])
        .send(`FE 52 ${wrap} '${text}'`)
        .read()
        .lines.map(([first]) => first);
    assert.deepEqual([order("FE 43").join(""), order("FE 44").join("")], ["abcd", "acbd"]);
  });

  it("places the cursor on any size, and tells its type", () => {
    const device = lcd([16, 16]).send("FE 47 0F 02 'a' FE 47 11 01 FE 37").shows("", "a".padStart(15));
    assert.deepEqual([device.heard()[2], device.takeReply()], ["unknown", [0x34]]);
    lcd([40, 40]).send("FE 47 28 01 'ab'").shows("a".padStart(40), "b");
  });

  it("takes the control bytes of Adafruit's backpack", () => {
    lcd().send("'abcd' FE 47 03 01 0D 0A 'ef' 08").shows("ab", "e").send("0C 'g'").shows("g");
  });

  it("switches an output with or without its number", () => {
    const device = lcd().send("FE 56 01 FE 56 FE 4B FE 57 'a'").shows("a");
    assert.deepEqual(device.heard(), ["setOutput", "setOutput", "setCursor", "setOutput", "text"]);
  });

  it("shows a glyph by its number, and redraws it when it changes", () => {
    const device = lcd().send("FE 4E 07 1F 00 00 00 00 00 00 00 07 FE 4E 07 10 FE 00 00 00 00 00 01");
    assert.deepEqual(device.drawing(), ["#....", "####.", ".....", ".....", ".....", ".....", ".....", "....#"]);
  });

  it("dims an LCD upward and a VFD downward", () => {
    const levels = ["FE 99 40", "FE 99 FF", "FE 59 00", "FE 59 03", "FE 46", "FE 46 FE 42 00"];
    assert.deepEqual(
      levels.map((source) => lcd().send(source).read().brightness),
      [1, 4, 4, 1, 0, 4],
    );
  });

  it("marks what writes the EEPROM of either maker's display", () => {
    const always = ["FE 51", "FE 52", "FE 99 80", "FE 98 80", "FE 50 80", "FE 91 80", "FE D0 01 02 03", "FE D1 14 02"];
    for (const source of [...always, "FE 39 67", "FE 34 01 02", `FE 40 ${FORTY}`]) assert.ok(stores(source), source);
    for (const source of ["FE 43", "FE 4B", "FE 54", "FE 46", "FE 42 00", "FE 59 01"]) {
      const remembered = [source, `FE 93 01 ${source}`, `FE 93 01 FE 93 00 ${source}`].map(stores);
      assert.deepEqual(remembered, [false, true, false], source);
    }
    assert.equal(stores("FE 4E 00 00 00 00 00 00 00 00 00"), false);
  });
});
