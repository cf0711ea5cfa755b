import assert from "node:assert/strict";
import { open } from "../support/rig";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";

describe("the speed of a marquee", () => {
  for (const [title, speed, milliseconds, shown] of [
    ["is 5 steps a second by default", undefined, 3900, "abcdefghijklmnopqrst"],
    ["is the default if it is empty", "", 3900, "abcdefghijklmnopqrst"],
    ["may be as low as 0.01", 0.01, 250_000, "abc"],
    ["may be as high as 100", 100, 198, "abcdefghijklmnopqrst"],
  ]) {
    for (const [where, payload, options] of [
      ["payload", { text: LETTERS, speed }, {}],
      ["node", LETTERS, { speed }],
    ]) {
      it(`${title}, in the ${where}`, async () => {
        const rig = await open({ baudRate: 115200 });
        void rig.post("scroll", payload, options);
        await rig.wait(milliseconds);
        assert.equal(rig.lines[0].trim(), shown);
      });
    }
  }

  for (const speed of [0, 0.0099, 100.01, -5]) {
    it(`may not be ${speed}`, async () => {
      const rig = await open();
      await assert.rejects(rig.send("scroll", { text: LETTERS, speed }), /speed.*0\.01 to 100\b/);
      await assert.rejects(rig.send("scroll", LETTERS, { speed }), /speed.*0\.01 to 100\b/);
    });
  }
});
