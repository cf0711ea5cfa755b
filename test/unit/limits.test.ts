import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";

describe("limits", () => {
  it("refuse far too much by name, within a heap of 96 MB, and send nothing", () => {
    const program = require.resolve("../support/over-limits.ts");
    const output = execFileSync(process.execPath, ["--max-old-space-size=96", "--require", "tsx/cjs", program]);
    const { refusals, sent } = JSON.parse(output);
    assert.equal(refusals.length, 31);
    for (const refusal of refusals) assert.match(refusal, /over the limit of \d/);
    assert.equal(sent, "");
  });
});
