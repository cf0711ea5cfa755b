import assert from "node:assert/strict";
import { display, LOWER, UPPER } from "./display";

const ba63 = () => display("ba63", "nixdorf");

describe("emulator: Nixdorf", () => {
  it("reads a position in decimal, with or without leading zeros", () => {
    ba63().send("1B 5B 32 3B 31 30 48 'a' 1B '[01;03H' 'b' 1B '[H' 'c'").shows("c b", "         a");
    const { lines } = display("ba66", "nixdorf").send("1B '[4;20H' 'z' 1B '[3;1H' 'y'").read();
    assert.deepEqual(lines.slice(2), ["y                   ", "                   z"]);
  });

  it("shows no part of a sequence that it does not know", () => {
    const device = ba63().send("1B '[3;1H' 1B '[1;21H' 1B '[1;0:H' 1B '[7m' 'a'").shows("a");
    assert.deepEqual(device.heard(), ["unknown", "unknown", "unknown", "unknown", "text"]);
  });

  it("returns to the start of the same line when it is full", () => {
    ba63()
      .send(`'${UPPER}x' 1B '[2;1H' '${LOWER}y'`)
      .shows(`x${UPPER.slice(1)}`, `y${LOWER.slice(1)}`);
  });

  it("clears without moving the cursor", () => {
    ba63().send("'abc' 1B '[2J' 'd'").shows("   d");
    ba63().send("'abcd' 08 08 1B '[0K' 0A 'e'").shows("ab", "  e");
  });

  it("moves as a terminal does", () => {
    ba63().send("'ab' 0D 0A 08 'c'").shows("ab", "c").send("0D 0A 'd'").shows("c", "d");
  });

  it("chooses a page or a national set with one command", () => {
    const device = ba63().send("1B 52 34 D5 1B 52 33 A7 1B 52 38 D9 1B 52 02 '[' 9B 1B 52 35 '[' 80");
    device.shows("€ğΩÄ¢[А");
    assert.deepEqual(device.heard().slice(4, 8), ["selectCodePage", "text", "selectCountry", "text"]);
  });

  it("runs a self-test of 15 seconds when its own answer comes back", () => {
    const device = ba63().send("'Tea' 1B 5B 30 63").shows("Tea");
    device.write(device.takeReply(), 100);
    assert.deepEqual(device.heard(), ["text", "identify", "selfTest"]);
    device.send("'a'", 15_000).shows("SELF TEST", "", 15_000).send("'b'", 15_100).shows("b", "", 15_100);
  });
});
