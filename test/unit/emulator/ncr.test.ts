import assert from "node:assert/strict";
import { display, FORTY, LOWER, UPPER } from "./display";

const ncr = () => display("ncr-5972", "ncr");

describe("emulator: NCR 5972", () => {
  it("powers up dark, and keeps its text while dark", () => {
    const device = ncr().send("'Tea'");
    const brightness = (source) => device.send(source).shows("Tea").read().brightness;
    assert.deepEqual(["", "1B 05", "1B 17 01", "1B 17 04", "1B 06"].map(brightness), [0, 4, 1, 4, 0]);
  });

  it("goes dark after five idle minutes, unless told not to", () => {
    const device = ncr().send("1B 05", 1000);
    assert.deepEqual([device.read(300_999).brightness, device.read(301_000).brightness], [4, 0]);
    assert.equal(device.send("1B 0C", 400_000).read(9e6).brightness, 4);
  });

  it("shows control bytes, and waits for ever after a lone ESC", () => {
    const device = ncr().send("'a' 0C 0D 1B 1B 'b' 1B").shows("a\ufffd\ufffd\ufffdb");
    assert.equal(device.state().midCommand, true);
    device.send("02 'c'", 9e6).shows("c");
  });

  it("wraps from the last cell, and takes 1B as a position", () => {
    ncr()
      .send(`${FORTY} 'x'`)
      .shows(`x${UPPER.slice(1)}`, LOWER);
    ncr().send("1B 13 1B 'x'").shows("", "       x");
  });

  it("starts in CP858, and mixes pages", () => {
    ncr().send("D5 1B 22 80 1B 21 B1 1B 20 D5").shows("€Аｱ€");
  });

  it("blinks the characters that follow", () => {
    const { cells, blinking } = ncr().send("'a' 1B 0D 'b' 1B 13 14 'c' 1B 0E ' '").read();
    assert.deepEqual([cells[0][0].blink, cells[0][1].blink, blinking], [undefined, true, [false, true]]);
  });

  it("says what it is", () => {
    assert.deepEqual(ncr().send("1B 18").takeReply(), [0x8a]);
    assert.equal(String.fromCharCode(...ncr().send("1B 19").takeReply().slice(0, 9)), "\x1aNCR 5972");
  });

  it("leaves its diagnostics only when the power goes", () => {
    const device = ncr().send("1B 04").send("1B 02 'a'", 9e6).shows("SELF TEST", "", 9e6);
    device.powerCycle();
    device.send("'a'").shows("a");
  });
});
