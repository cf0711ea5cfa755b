import assert from "node:assert/strict";
import { display, FORTY, LOWER, UPPER } from "./display";

describe("emulator: DSP800", () => {
  it("positions text, clears a range and dims", () => {
    const device = display("cd7220", "dsp800").send(`${FORTY} 04 01 43 33 46 17 '*' 04 01 50 58 17 '!' 04 01 41 32 17`);
    device.shows("AB*", "  cdefghijklmnopqrs!");
    assert.equal(device.read().brightness, 2);
  });

  it("needs the closing ETB, which may also be an argument", () => {
    assert.deepEqual(display("cd7220", "dsp800").send("04 01 46 17 17 04 01 46 00 00").heard(), ["blink", "unknown"]);
  });

  it("shows saved screens in turn, after a power cut too", () => {
    const device = display("cd5220", "dsp800").send("'one' 04 01 53 31 17 04 01 25 17 'three' 04 01 53 33 17");
    device.powerCycle();
    device.send("04 01 44 35 31 17").shows("one").shows("three", "", 2000);
  });
});

describe("emulator: UTC", () => {
  it("positions text in the standard set", () => {
    display("cd5220", "utc-standard").send("'old' 1F 10 14 'ab' 08").shows("", "ab");
  });

  it("changes between the standard and enhanced sets", () => {
    const device = display("p07303", "utc-standard").send("1B 64 'lost' 1B 75 42 'two' 0D").shows("", "two");
    device.send("1B 0F 0D 'bare'").shows("bare");
  });

  it("follows a new attention code", () => {
    const device = display("cd7220", "utc-enhanced").send(`1B 75 48 '<>' 0D '<>I' ${FORTY} 0D 1B 75 41 'no' 0D`);
    assert.equal(device.shows(UPPER, LOWER).state().attentionChanged, true);
  });

  it("starts in scroll mode, erases and dims on a Logic Controls", () => {
    const device = display("logic-controls", "logic-controls").send(`${FORTY} 'xy' 08 04 40`).shows(LOWER, "x");
    assert.equal(device.read().brightness, 2);
  });
});

describe("emulator: AEDEX", () => {
  it("lets the lower line be written under a marquee", () => {
    const device = display("pd2100", "aedex").send("'!#4Hi' 0D '!#2two' 0D '!#6no' 0D");
    device.shows("                  Hi", "two", 250).send("'!#1one' 0D").shows("one", "two", 250);
  });

  it("leaves the line blank after one pass", () => {
    const device = display("cd5220", "aedex").send("'!#6Hi' 0D").shows("i", "", 5000).shows("", "", 6000);
    assert.equal(device.read(6000).moving, false);
  });

  it("has a clock, but not on the PD2100", () => {
    display("cd7220", "aedex").send("'!#509:30' 0D").shows("", "            09:30:00");
    display("pd2100", "aedex").send("'!#509:30' 0D").shows("");
  });
});

describe("emulator: ADM", () => {
  it("scrolls an overfull line, and shows text as it arrives", () => {
    display("cd5220", "adm788").send(`0E ${FORTY} 0F '1.5'`).shows(LOWER, "1.5");
  });

  it("is 8 and 16 wide on the PD2100, where marks take no cell", () => {
    const { lines } = display("pd2100", "adm787").send("0E '1234567.89' 0D 0F '1,000.50' 0D").read();
    assert.deepEqual(lines, ["234567.89", "1,000.50          "]);
  });

  it("ends a full field 1, and scrolls field 2", () => {
    display("pd2100", "adm787").send("1E '123456789' 1F 'abcdefghi' 0D").shows("", "12345678bcdefghi");
  });

  it("brings the decimal point back at CR, until a clear", () => {
    const device = display("pd2100", "adm787").send("10 33 0E '    1299'").shows("    1299");
    device.send("0D").shows("    12.99").send("0C 0E '    1299' 0D").shows("    1299");
  });

  it("blinks a line, with a CR on the PD2100", () => {
    assert.deepEqual(display("cd7220", "adm787").send("11 32").read().blinking, [false, true]);
    assert.deepEqual(display("pd2100", "adm787").send("11 31 0D").heard(), ["blinkLine"]);
  });
});

describe("emulator: Futaba and Noritake", () => {
  it("scrolls at cell 40 in Futaba until 11 09", () => {
    const device = display("pd2100", "futaba").send(FORTY).shows(LOWER);
    assert.equal(device.read().cursor.visible, true);
    device.send(`1F 11 09 10 00 ${FORTY}`).shows(UPPER, LOWER);
  });

  it("erases at 08 only in Futaba", () => {
    display("pd2100", "futaba").send("'ab' 08").shows("a");
    display("pd2100", "noritake").send("'ab' 08 08 08 'c'").shows("cb");
  });

  it("clears without homing and homes without clearing in Noritake", () => {
    display("pd2100", "noritake").send("'ab' 0E 'c' 0C 'd'").shows("d c");
  });

  it("repeats the last two-byte feed at a bare 0A", () => {
    display("pd2100", "noritake").send("1B 48 14 'a' 0A").shows("a");
    display("pd2100", "noritake").send("11 0A 'a' 0A 'b'").shows(" b", "a");
  });

  it("starts a marquee at its 60th character, which a CR then stops", () => {
    const device = display("pd2100", "futaba").send(`05 '${"x".repeat(59)}' 07 'x'`);
    assert.equal(device.read().moving, true);
    assert.equal(device.send("0D").read().moving, false);
  });
});
