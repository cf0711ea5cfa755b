import assert from "node:assert/strict";
import { bytes, display } from "./display";

describe("emulator: Bixolon and Posiflex PD2600", () => {
  it("number their pages in their own ways", () => {
    display("bixolon", "escpos").send("1B 74 1F A7 1B 74 24 80 1B 74 13 D5").shows("ğђ€");
    assert.deepEqual(display("bixolon", "escpos").send("1B 74 0E").heard(), ["unknown"]);
    display("posiflex-pd2600", "escpos").send("1B 74 06 F0 1B 74 FD E1 1B 74 FE C2 1B 74 FF D9").shows("ЁάĀΩ");
  });

  it("draws a driver's rouble sign on the Posiflex, once glyphs are selected", () => {
    const device = display("posiflex-pd2600", "escpos").send("1B 26 B0 4E CA 27 9E C0 B0 1B 25 01 B0");
    assert.equal(device.drawing(1), undefined);
    assert.deepEqual(device.drawing(2), [".###.", ".#..#", ".#..#", "####.", ".#...", "####.", ".#..."]);
  });
});

describe("emulator: Epson DM-D110", () => {
  const epson = () => display("epson-dm-d", "escpos");
  const [START, END] = ["1F 28 45 03 00 01 'IN'", "1F 28 45 04 00 02 'OUT'"];
  const [CP858, READ] = ["1F 28 45 0A 00 03 0A '00010011'", "1F 28 45 02 00 04 0A"];

  it("has a self-test, a clock, windows and a macro", () => {
    epson().send("1F 40").shows("SELF TEST");
    epson().send("1F 54 0D 2D 0C").send("1F 55", 2000).shows("", "13:45:02".padStart(20), 2000);
    epson().send("1B 57 01 31 01 01 02 01 'abc'").shows("cb").send("1B 57 01 30 'de'").shows("cde");
    epson().send("1F 3A 'ab' 1F 3A 1F 5E 05 10").shows("a").shows("ab", "", 100);
  });

  it("writes a memory switch only in its setting mode, and starts with that page", () => {
    const outside = epson().send(`${CP858} ${READ}`);
    assert.deepEqual([outside.events[0].stored, outside.takeReply()], [false, bytes("57 24 1F '00000000' 00")]);

    const device = epson().send(`${START} ${CP858} ${END}`);
    assert.deepEqual(
      device.events.map(({ stored }) => stored),
      [false, true, false],
    );
    device.powerCycle();
    assert.deepEqual(device.send(`D5 ${READ}`).shows("€").takeReply(), bytes("57 24 1F '00010011' 00"));
  });

  it("shows no part of a function that it does not know", () => {
    assert.deepEqual(epson().send("1F 28 45 03 00 09 'ab'").shows("").heard(), ["unknown"]);
  });
});
