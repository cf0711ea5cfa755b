import assert from "node:assert/strict";
import { display, FORTY, LOWER, UPPER } from "./display";

describe("emulator: CD5220 set", () => {
  it("wraps in overwrite mode and scrolls in vertical mode", () => {
    display("cd5220", "cd5220").send(`${FORTY} '*'`).shows("*BCDEFGHIJKLMNOPQRST", LOWER);
    display("cd5220", "cd5220").send(`1B 12 ${FORTY} '*'`).shows(LOWER, "*");
  });

  it("moves the cursor by either encoding", () => {
    for (const moves of ["0B 09 09 08 0A", "1B 5B 48 1B 5B 43 1B 5B 43 1B 5B 44 1B 5B 42", "1B 6C 02 02"]) {
      display("cd7220", "cd5220").send(`'ab' ${moves} 'c'`).shows("ab", " c");
    }
  });

  it("takes the ESC/POS encodings only on the P07303", () => {
    display("p07303", "cd5220").send("1F 24 02 02 'c'").shows("", " c");
    assert.deepEqual(display("cd5220", "cd5220").send("1F 42").heard(), ["unknown", "text"]);
  });

  it("scrolls inside the window in horizontal mode", () => {
    display("cd7220", "cd5220")
      .send("'No:' 1B 57 01 05 07 01 1B 13 '123'")
      .shows("No: 123")
      .send("'45'")
      .shows("No: 345");
  });

  it("keeps horizontal mode to the upper line, but for the LCD", () => {
    display("cd7220", "cd5220").send("1B 13 0A 'x'").shows("x");
    display("lcd", "cd5220").send("1B 13 0A 'x'").shows("", "x");
  });

  it("stops at the edge in horizontal mode, where the LCD scrolls", () => {
    display("cd7220", "cd5220").send("1B 13 'ab' 0D 08").shows("ab");
    display("lcd", "cd5220").send("1B 13 'ab' 0D 08").shows(" ab");
  });

  it("hears only the string commands, CLR and CAN in string mode", () => {
    const device = display("cd5220", "cd5220").send("1B 51 41 'Milk' 0D 1B 40 'x' 1B 51 42 '1.29' 0D");
    device.shows("Milk", "1.29").send("18 'y'").shows("Milk", "y");
    assert.deepEqual(device.heard(), ["writeLine", "ignored", "ignored", "writeLine", "clearLine", "text"]);
  });

  it("refuses an empty string, and ends a long one at 20", () => {
    assert.deepEqual(display("cd5220", "cd5220").send("1B 51 41 0D").heard(), ["unknown"]);
    display("cd5220", "cd5220").send(`1B 51 41 ${FORTY} 0D`).shows(UPPER);
  });

  it("leaves string mode for the earlier mode, but for overwrite on the LCD", () => {
    const modeAfter = (model) => display(model, "cd5220").send("1B 12 1B 51 41 'a' 0D 0C").state().mode;
    assert.deepEqual([modeAfter("cd7220"), modeAfter("lcd")], ["vertical", "overwrite"]);
  });

  it("runs a marquee until the next byte", () => {
    const device = display("p07303", "cd5220").send("0A 'kept' 1B 51 44 'Sale' 0D");
    device.shows("                   S", "kept").shows("               Sale", "kept", 1000);
    device.shows("                   S", "kept", 6000);
    assert.equal(device.read().moving, true);
    device.send("'x'").shows("x", "kept", 1000);
    assert.equal(device.read().moving, false);
  });

  it("sets brightness and cursor, and a reset undoes both", () => {
    const device = display("cd7220", "cd5220").send("1B 2A 01 1B 5F 01 'a'");
    assert.equal(device.read().brightness, 1);
    assert.deepEqual(device.read().cursor, { line: 1, column: 2, visible: true });
    assert.equal(device.send("1B 40").read().brightness, 4);
    assert.deepEqual(device.read().cursor, { line: 1, column: 1, visible: false });
  });

  it("drops a command whose argument is out of range", () => {
    const device = display("cd7220", "cd5220").send("1B 2A 05 'a'").shows("a");
    assert.deepEqual(device.heard(), ["unknown", "text"]);
  });

  it("shows the customer's side of a CD7220D", () => {
    display("cd7220", "cd5220").send("'a' 1B 3D 05 0C 'operator' 1B 3D 04 'b'").shows("ab");
  });
});
