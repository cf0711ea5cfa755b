import assert from "node:assert/strict";
import { display } from "./display";

const led = (source) => display("led8", "led8").send(source);
const value = (text) => led(`1B 51 41 '88' 0D 1B 51 41 '${text}' 0D`).read().lines[0];

describe("emulator: 8-digit LED", () => {
  it("shows a value at the right, where a point takes no cell", () => {
    assert.deepEqual(["12.50", "-12345.67", ".5", "1.2.3.4.5.6.7.8", ""].map(value), [
      "    12.50",
      "-12345.67",
      "       .5",
      "1.2.3.4.5.6.7.8",
      "        ",
    ]);
  });

  it("keeps the old value when the new one is too long or is no number", () => {
    assert.deepEqual(["123456789", "1,50", "Tea"].map(value), Array(3).fill("      88"));
    assert.deepEqual(led("'12'").read().lines, ["        "]);
  });

  it("lights one lamp, or several", () => {
    const sources = ["", "1B 73 31", "1B 73 31 1B 73 34", "1B 73 32 1B 73 30", "1B 73 03", "02 4C '0101'"];
    assert.deepEqual(
      sources.map((source) => led(source).read().lamps),
      [[], ["price"], ["change"], [], ["collect"], ["total", "change"]],
    );
    assert.equal("lamps" in display("generic", "escpos").read(), false);
  });

  it("clears the digits alone, or the lamps too", () => {
    const after = (code) => led(`1B 73 32 1B 51 41 '1' 0D ${code}`).read();
    assert.deepEqual(
      ["18", "0C", "1B 40"].map(after).map(({ lines, lamps }) => [lines[0].trim(), ...lamps]),
      [["", "total"], [""], [""]],
    );
  });

  it("names the commands for the cash drawer and the baud rate", () => {
    assert.deepEqual(led("02 4D 02 42 30").heard(), ["openCashDrawer", "setBaudRate"]);
  });
});
