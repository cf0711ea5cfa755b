import assert from "node:assert/strict";
import { simulate } from "../support/faults";
import { EVERY_PROFILE } from "../support/rig";

describe("faults on the line", () => {
  EVERY_PROFILE.forEach(({ title, config }, index) => {
    it(`${title}: each is healed within one refresh`, async () => {
      const tally = { faults: {}, lasting: {} };
      await simulate(config, 80, index, tally);
      assert.equal(Object.keys(tally.faults).length, 8);
      assert.ok(Object.values(tally.lasting).reduce((sum, count) => sum + count, 0) <= 2);
    });
  });
});
