import assert from "node:assert/strict";
import { display } from "./display";

describe("emulator: pages and national sets", () => {
  it("numbers pages by the model", () => {
    display("cd5220", "escpos").send("1B 74 06 80").shows("А");
    display("cd7220", "escpos").send("1B 74 06 80").shows("Ç");
    display("epson-dm-d", "escpos").send("1B 74 11 80").shows("А");
    display("p07303", "cd5220").send("1B 63 'W' 80 1B 66 'G' 5B").shows("€Ä");
  });

  it("changes lit cells only where the display repaints", () => {
    display("generic", "escpos").send("5B 1B 52 02 5B").shows("[Ä");
    display("generic", "escpos", { repaints: true }).send("5B 1B 52 02 5B").shows("ÄÄ");
    display("pd2100", "futaba").send("B1 1E 01").shows("ｱ");
  });

  it("returns to the power-up choice at a reset", () => {
    display("cd7220", "escpos", { codePage: "cp1252", country: "uk" })
      .send("1B 74 00 1B 52 00 1B 40 80 23")
      .shows("€£");
  });

  it("takes a clone's own page number", () => {
    display("generic", "escpos", { codePage: "cp866", codePageNumber: 2 }).send("1B 74 00 1B 74 02 80").shows("А");
  });

  it("leaves undefined what an unknown ROM would decide", () => {
    display("lcd", "cd5220").send("5C 7E B1").shows("\ufffd\ufffd\ufffd");
    display("lcd", "cd5220", { codePage: "katakana" }).send("5C 7E B1").shows("¥→ｱ");
    display("pd2100", "aedex").send("'!#1' 80 0D").shows("\ufffd");
  });
});

describe("emulator: glyphs", () => {
  const ZERO = [".###.", "#...#", "#..##", "#.#.#", "##..#", "#...#", ".###."];
  const CORNER = ["##...", "#....", ".....", ".....", ".....", ".....", "....."];
  const defined = (device, count) => Array.from({ length: count }, (_, index) => !!device.drawing(index + 1));

  it("draws the example of P07303 manual 5.10", () => {
    assert.deepEqual(display("p07303", "escpos").send("1B 26 01 41 41 74 67 5C C5 C0 1B 25 01 'A'").drawing(), ZERO);
    assert.deepEqual(display("p07303", "dsp800").send("04 01 26 41 74 67 5C C5 C0 17 'A'").drawing(), ZERO);
  });

  it("draws the example of the LCD manual", () => {
    const device = display("lcd", "cd5220").send("1B 43 03 1E 11 11 1E 14 12 11 00 03");
    assert.deepEqual(device.drawing(), ["####.", "#...#", "#...#", "####.", "#.#..", "#..#.", "#...#", "....."]);
  });

  it("reads columns either way up, and the PD2100's packing", () => {
    assert.deepEqual(display("cd7220", "escpos").send("1B 26 01 41 41 02 60 40 1B 25 01 'A'").drawing(), CORNER);
    assert.deepEqual(display("cd7220", "cd5220").send("1B 26 01 41 41 02 03 01 1B 25 01 'A'").drawing(), CORNER);
    assert.deepEqual(display("cd7220", "dsp800").send("04 01 26 41 03 01 00 00 00 17 'A'").drawing(), CORNER);
    assert.deepEqual(display("pd2100", "noritake").send("1B 43 A0 8C 00 00 00 00 A0").drawing(), CORNER);
  });

  it("shows a glyph only while it is selected and not deleted", () => {
    const device = display("cd5220", "escpos").send("1B 26 01 41 42 01 7F 01 7F 'A' 1B 25 01 'A' 1B 3F 41 'AB'");
    assert.deepEqual(defined(device, 4), [false, true, false, true]);
  });

  it("evicts the older of the PD2100's two, and deletes by slot", () => {
    const device = display("pd2100", "escpos");
    for (const code of ["A0", "A1", "A2"]) device.send(`1B 26 ${code} 8C 00 00 00 00`);
    assert.deepEqual(defined(device.send("1B 25 01 A0 A1 A2"), 3), [false, true, true]);
    assert.deepEqual(defined(device.send("1B 3F 00"), 3), [false, false, true]);
    assert.deepEqual(defined(device.send("1B 3F 01"), 3), [false, false, false]);
  });

  it("holds five on the P07303", () => {
    const device = display("p07303", "dsp800");
    for (const char of "abcdef") device.send(`04 01 26 '${char}' 74 67 5C C5 C0 17 '${char}'`);
    assert.deepEqual(defined(device, 6), [true, true, true, true, true, false]);
  });

  it("stores glyphs through a power cut", () => {
    const device = display("cd7220", "escpos").send("1B 26 01 41 41 02 60 40 1F 73 01");
    device.powerCycle();
    assert.deepEqual(defined(device.send("1B 25 01 'A' 1F 64 01 'A'"), 2), [false, true]);
  });

  it("reads glyph commands on generic only with a layout", () => {
    const commands = "1B 26 01 41 41 74 67 5C C5 C0 1B 25 01 'A'";
    assert.equal(display("generic", "escpos").send(commands).heard()[0], "unknown");
    assert.deepEqual(display("generic", "escpos", { glyphLayout: "packed-msb" }).send(commands).drawing(), ZERO);
  });
});
