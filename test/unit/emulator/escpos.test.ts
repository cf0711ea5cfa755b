import assert from "node:assert/strict";
import { display, FORTY, LOWER, UPPER } from "./display";

describe("emulator: ESC/POS", () => {
  it("positions text and clears a line", () => {
    display("generic", "escpos").send("'Milk' 1F 24 11 02 '1.29'").shows("Milk", "                1.29");
    display("generic", "escpos").send(`${FORTY} 0A 09 18 'x'`).shows(UPPER, "x");
  });

  it("scrolls down, up and sideways", () => {
    display("pd2100", "escpos").send("1F 02 'a' 1F 0A").shows("", "a").send("0A 0A").shows("a");
    display("pd2100", "escpos").send(`1F 03 ${FORTY}`).shows(LOWER);
  });

  it("wraps inside a window until it is cancelled", () => {
    const device = display("cd7220", "escpos").send("1B 57 01 01 02 01 03 02 09 'abcde'").shows(" eb", " cd");
    device.send("1B 57 01 00 'fg'").shows(" efg", " cd");
  });

  it("marks a given character, or on the PD2100 the cursor's cell", () => {
    display("p07303", "escpos").send("1F 2C '1' 1F 2E '2' 1F 3B '3'").shows("1,2.3;").send("0D '4'").shows("42.3;");
    display("pd2100", "escpos").send("'12' 0D 1F 2E").shows("1.2").send("1F 3C").shows("12");
  });

  it("reverses later characters, and lights annunciators", () => {
    const device = display("cd7220", "escpos").send("'a' 1F 72 01 'b' 1F 23 01 14 1F 23 01 03");
    const [a, b] = device.read().cells[0];
    assert.deepEqual([a.reverse, b.reverse, device.read().annunciators], [false, true, [3, 20]]);
    assert.deepEqual(device.send("1F 23 00 00").read().annunciators, []);
  });

  it("blinks, and on the PD2100 goes dark at rate FF", () => {
    assert.deepEqual(display("cd5220", "escpos").send("1F 45 FF").read().blinking, [true, true]);
    const device = display("pd2100", "escpos");
    assert.equal(device.send("1F 58 02 1F 45 FF").read().brightness, 0);
    assert.equal(device.send("1F 45 00").read().brightness, 2);
  });

  it("only clears and homes at the PD2100's ESC @", () => {
    const { mode, country } = display("pd2100", "escpos").send("1F 02 1B 52 02 'a' 1B 40").shows("").state();
    assert.deepEqual([mode, country], ["vertical", "germany"]);
  });

  it("shows the clock until the cursor enters the lower line, and counts on", () => {
    const device = display("pd2100", "escpos").send("'old' 1F 54 17 3B 'Hi'");
    device.shows("Hi", "            23:59:00").shows("Hi", "            00:00:01", 61_000);
    device.send("0A").shows("Hi").send("1F 55", 120_000).shows("", "            00:01:00", 120_000);
  });

  it("replays a macro until the next byte", () => {
    const device = display("cd5220", "escpos").send("1F 3A 'a' 0A 'b' 1F 3A 1F 5E 05 02");
    device.shows("a").shows("a", " b", 100).shows("a", "", 300).send("'x'").shows("x");
    assert.deepEqual(device.heard(), ["startMacro", "text", "cursorDown", "text", "endMacro", "runMacro", "text"]);
  });

  it("shows its self-test until the next byte", () => {
    display("cd7220", "escpos").send("1F 40").shows("SELF TEST").send("'a'").shows("a");
  });
});

describe("emulator: POS7300", () => {
  it("writes lines, and gives 12 and US 01 its own meanings", () => {
    const device = display("p07303", "pos7300").send("1B 46 41 'one' 0D 1B 46 42 'two' 0D 1F 01 01");
    device.shows("one", "two").shows("two", "", 250).shows("", "one", 500);
    device.send("1F 02 01").shows("", "one", 250).send("12").shows("");
  });

  it("moves by cell, by column and line, and by NUL codes", () => {
    display("p07303", "pos7300").send("10 15 'a' 1B 50 03 01 'b' 00 47 'c'").shows("c b", " a");
  });

  it("blinks one line and scrolls the other", () => {
    const device = display("p07303", "pos7300").send("1F 11 '1' 1B 46 4F 'Hi' 0D");
    device.shows("", "                  Hi", 250);
    assert.deepEqual(device.read().blinking, [true, false]);
  });
});
