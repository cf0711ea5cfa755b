import assert from "node:assert/strict";
import { curesFor, hardwareOf, readSettings } from "../../lib/display";
import { open } from "../support/rig";

const trimmed = (lines) => lines.map((line) => line.trimEnd());

describe("escapes", () => {
  for (const [payload, lines] of [
    ["Milk\\t1.29\\nTea", ["Milk            1.29", "Tea"]],
    ["a\\\\nb", ["a\\nb", ""]],
    ["C:\\x \\N\\", ["C:\\x \\N\\", ""]],
    [
      ["A\\tB", { left: "1\\\\2", right: "3" }],
      ["A                  B", "1\\2                3"],
    ],
    [{ line1: "A\\nB", line2: "C" }, ["A", "C"]],
    [{ text: "A\\nB", escapes: false }, ["A\\nB", ""]],
  ]) {
    it(`show ${JSON.stringify(payload)}`, async () => {
      const rig = await open();
      await rig.text(payload, { escapes: true });
      assert.deepEqual(trimmed(rig.lines), lines);
    });
  }

  it("are off in a node that lacks the property", async () => {
    const rig = await open();
    await rig.text("A\\tB\\nC");
    assert.deepEqual(trimmed(rig.lines), ["A\\tB\\nC", ""]);
  });

  it("part the rows of a marquee", async () => {
    const rig = await open();
    await rig.send("scroll", "One\\nTwo", { escapes: true, line: "all", direction: "up", speed: 1 });
    await rig.wait(1200);
    assert.deepEqual(trimmed(rig.lines), ["One", "Two"]);
  });
});

describe("a command that lacks one argument", () => {
  for (const [node, payload, bytes] of [
    [{ command: "write" }, "Hi", "48 69"],
    [{ command: "write" }, 42, "34 32"],
    [{ command: "write", arguments: { text: "A" } }, "Hi", "41"],
    [{ command: "moveCursor", arguments: { line: 2 } }, "7", "1F 24 07 02"],
    [{ command: "raw", allowRaw: true }, "0B", "0B"],
    [{ command: "raw", allowRaw: true }, Buffer.from([0x0b, 0xe9]), "0B E9"],
  ]) {
    it(`sends ${bytes} for ${JSON.stringify(node)}`, async () => {
      const rig = await open({ model: "cd7220", emulation: "escpos" });
      const result = await rig.send("command", payload, node);
      assert.equal(result.bytes.toString("hex"), bytes.replaceAll(" ", "").toLowerCase());
    });
  }

  it("does not guess between two", async () => {
    const rig = await open({ model: "cd7220", emulation: "escpos" });
    await assert.rejects(rig.send("command", "1", { command: "moveCursor" }), /column must be .*got nothing/);
  });
});

describe("virtualGlyphs", () => {
  const layoutOf = (config) => readSettings(config).fonts.glyphLayout;

  it("gives glyphs to a virtual display alone, and only when it is set", () => {
    assert.equal(layoutOf({ virtualGlyphs: true }), "columns-msb");
    assert.equal(layoutOf({ virtualGlyphs: true, glyphLayout: "none" }), "none");
    for (const config of [
      {},
      { virtualGlyphs: true, path: "/dev/till" },
      { virtualGlyphs: true, connection: "flow" },
      { virtualGlyphs: true, emulation: "aedex" },
    ])
      assert.equal(layoutOf(config), undefined);
  });
});

describe("the cure for lost characters", () => {
  for (const [config, lost, cures] of [
    [{}, "€", [{ setting: "codePage", value: "cp858" }, { setting: "glyphLayout" }]],
    [
      { model: "epson-dm-d", codePage: "cp437", glyphLayout: "none" },
      "Ж",
      [{ setting: "codePage", value: "auto" }, { setting: "glyphLayout" }],
    ],
    [{ emulation: "aedex" }, "Ж", [{ setting: "model" }]],
    [{ model: "cd7220" }, "漢", []],
  ]) {
    it(`of ${lost} on ${JSON.stringify(config)}`, () =>
      assert.deepEqual(curesFor(hardwareOf(readSettings(config)), [lost]), cures));
  }
});
