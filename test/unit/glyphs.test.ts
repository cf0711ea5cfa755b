import assert from "node:assert/strict";
import fc from "fast-check";
import { open } from "../support/rig";
import { check } from "../support/seeded";

const FLAG = ["####.", "#...#", "###..", "#....", "#....", "#....", "##..."];
const FLAG_ROWS = [0x1e, 0x11, 0x1c, 0x10, 0x10, 0x10, 0x18];
const ZERO = [".###.", "#...#", "#..##", "#.#.#", "##..#", "#...#", ".###."];
const LETTER_R = [0x1e, 0x11, 0x11, 0x1e, 0x14, 0x12, 0x11, 0x00];

const definitions = (rig) => rig.device.events.filter(({ name }) => name === "defineGlyph");
const dotsAt = (rig, column) => rig.device.glass.cells[0][column].dots?.slice(0, 7);

describe("glyphs", () => {
  // The flag's columns from the top: 1111111, 1010001, 1010000, 1000000, 0100000.
  for (const [config, pattern, bytes] of [
    [{ model: "cd7220", emulation: "escpos" }, FLAG, /^1B 26 01 (..) \1 05 7F 51 50 40 20 1B 25 01 0B \1$/],
    [{ model: "cd7220", emulation: "cd5220" }, FLAG, /^1B 26 01 (..) \1 05 7F 45 05 01 02 1B 25 01 0B \1$/],
    [
      { model: "cd7220", emulation: "escpos", glyphLayout: "columns-lsb" },
      FLAG,
      /^1B 26 01 (..) \1 05 7F 45 05 01 02 /,
    ],
    [{ model: "cd5220", emulation: "dsp800" }, FLAG, /^04 01 26 (..) 7F 45 05 01 02 17 04 01 50 31 17 \1$/],
    [{ model: "epson-dm-d" }, FLAG, /^1B 26 01 ([2-7].) \1 05 7F 51 50 40 20 1B 25 01 0B \1$/],
    // Row by row: 11110 10001 11100 10000 10000 10000 11000.
    [{ model: "p07303", emulation: "escpos" }, FLAG, /^1B 26 01 (..) \1 F4 79 08 43 00 1B 25 01 0B \1$/],
    [{ model: "p07303", emulation: "dsp800" }, ZERO, /^04 01 26 (..) 74 67 5C C5 C0 17 /],
    [{ model: "pd2100", emulation: "noritake" }, FLAG, /^1B 43 (..) BC 78 42 08 03 0C \1$/],
    [{ model: "pd2100", emulation: "escpos" }, FLAG, /^1B 26 (..) BC 78 42 08 03 1B 25 01 0B \1$/],
    [{ model: "lcd" }, FLAG, /^1B 43 00 1E 11 1C 10 10 10 18 00 0B 00$/],
    [{ model: "lcd" }, LETTER_R, /^1B 43 00 1E 11 11 1E 14 12 11 00 /],
  ]) {
    it(`defines a pattern on ${Object.values(config).join(" ")} as ${bytes}`, async () => {
      const rig = await open(config);
      await rig.send("char", { char: "⚑", pattern });
      assert.equal(rig.device.take(), "");
      await rig.text("⚑");
      assert.match(rig.device.take(), bytes);
    });
  }

  it("shows a defined pattern in place of the ROM's letter, at once, until it is forgotten", async () => {
    const rig = await open({ model: "p07303", emulation: "escpos" });
    await rig.text("ő");
    await rig.send("char", JSON.stringify([{ CHAR: "o\u030b", pattern: FLAG }]));
    assert.deepEqual(dotsAt(rig, 0), FLAG_ROWS);
    await rig.send("char", { char: "ő", pattern: null });
    assert.deepEqual([dotsAt(rig, 0), rig.trimmed[0]], [undefined, "ő"]);
  });

  it("keeps an earlier node's pattern when a later node that drew the same character goes", async () => {
    const rig = await open();
    await rig.send("char", { char: "⚑", pattern: FLAG });
    const later = { ...rig.sender, owner: "other" };
    await rig.clock.until(rig.post("char", { char: "⚑", pattern: ZERO }, {}, later));
    rig.display.release(later.owner);
    await rig.text("⚑");
    assert.deepEqual(dotsAt(rig, 0), FLAG_ROWS);
  });

  it("gives a whole emoji one pattern", async () => {
    const rig = await open();
    await rig.send("char", { char: "👩‍🍳", pattern: FLAG });
    await rig.text("👩‍🍳👩");
    assert.deepEqual([dotsAt(rig, 0), rig.lines[0][1]], [FLAG_ROWS, "?"]);
  });

  it("defines a glyph once, again after glyphRefresh, and again after a reconnect", async () => {
    const rig = await open({ model: "cd5220", glyphRefresh: 60 });
    for (const text of ["1 €", "no euro", "2 €"]) await rig.text(text);
    await rig.wait(55_000);
    assert.equal(definitions(rig).length, 1);
    await rig.wait(20_000);
    assert.equal(definitions(rig).length, 2);
    rig.device.unplug();
    rig.device.emulator.powerCycle();
    rig.device.replug();
    await rig.wait(1000);
    assert.equal(definitions(rig).length, 3);
    assert.ok(dotsAt(rig, 2));
  });

  for (const [emulation, lead] of Object.entries({ noritake: 0x43, escpos: 0x26 })) {
    it(`takes a stray glyph off the space of a PD2100 in ${emulation} after glyphRefresh`, async () => {
      const rig = await open({ model: "pd2100", emulation, glyphRefresh: 60 });
      await rig.text("1 €");
      rig.device.emulator.write([0x1b, lead, 0x20, 0xbc, 0x78, 0x42, 0x08, 0x03]);
      assert.deepEqual(dotsAt(rig, 1), FLAG_ROWS);
      await rig.wait(75_000);
      assert.deepEqual([dotsAt(rig, 1), dotsAt(rig, 2) !== undefined], [undefined, true]);
    });
  }

  it("lets characters beyond the slots fall back, the user's and the currency last", async () => {
    const rig = await open({ model: "pd2100", emulation: "escpos" });
    await rig.send("char", { char: "⚑", pattern: FLAG });
    const { lines, replaced } = await rig.text("Żő⚑ 1 €");
    assert.deepEqual(
      [lines[0].trim(), replaced],
      [
        "Zo⚑ 1 €",
        [
          { from: "Ż", to: "Z" },
          { from: "ő", to: "o" },
        ],
      ],
    );
  });

  it("lists a defined character that has no slot, and says once that there are no glyphs", async () => {
    const rig = await open({ model: "generic" });
    await rig.send("char", { char: "é", pattern: FLAG });
    await rig.send("char", { char: "⚑", pattern: FLAG });
    assert.deepEqual((await rig.text("é⚑")).replaced, [
      { from: "é", to: "é" },
      { from: "⚑", to: "?" },
    ]);
    assert.equal(rig.warnings.length, 1);
  });

  it("downloads only the user's glyphs where each may go to the EEPROM", async () => {
    const rig = await open({ model: "p07303", emulation: "dsp800" });
    await rig.text("€");
    assert.deepEqual([definitions(rig), rig.trimmed[0]], [[], "EUR"]);
  });

  for (const config of [
    { model: "cd7220", emulation: "escpos" },
    { model: "cd5220", emulation: "dsp800" },
    { model: "p07303", emulation: "escpos" },
    { model: "pd2100", emulation: "noritake" },
    { model: "pd2100", emulation: "escpos" },
    { model: "epson-dm-d" },
    { model: "lcd" },
    { model: "posiflex-pd2600" },
    { model: "logic-controls-ldx" },
    { model: "ibm-surepos" },
    { model: "matrix-orbital" },
    { model: "generic", glyphLayout: "packed-bit0" },
    { model: "generic", glyphLayout: "columns-msb" },
    { model: "generic", glyphLayout: "packed-msb" },
    { model: "generic", glyphLayout: "packed-lsb" },
    { model: "generic", emulation: "cd5220", glyphLayout: "rows" },
    { model: "generic", emulation: "noritake", glyphLayout: "packed-lsb" },
  ]) {
    it(`${Object.values(config).join(" ")}: slots and ROM never get in each other's way`, () => {
      const own = [..."①②③④⑤⑥⑦⑧⑨⑩"];
      // The characters at the codes that slots are given first.
      const rivals = [..."`^~|{}░▒▓│┤╡╢╖╕╣║╗╝┐└┴┬├─┼╚╔╩╦╠═╬┘┌█▄▀αΓπΣσΦΘΩδ∞≡±≥≤⌠⌡÷≈√ⁿ²■·∙"];
      const text = fc.string({ unit: fc.oneof(fc.constantFrom(...own), fc.constantFrom(...rivals)), maxLength: 12 });
      const step = fc.record({ text, redraw: fc.nat(own.length - 1), wait: fc.constantFrom(0, 0, 11_000) });
      return check(30, fc.array(step, { minLength: 3, maxLength: 10 }), fc.boolean(), async (steps, repaints) => {
        const rig = await open({ ...config, glyphRefresh: 5 }, { repaints });
        const patterns = new Map(own.map((char, index) => [char, [index + 1, 0, 0, 0, 0, 0, 31]]));
        await rig.send(
          "char",
          [...patterns].map(([char, pattern]) => ({ char, pattern })),
        );
        for (const [count, { text, redraw, wait }] of steps.entries()) {
          await rig.text(text, { overflow: "cut" });
          patterns.set(own[redraw], [redraw + 1, count + 1, 0, 0, 0, 0, 31]);
          const { lines } = await rig.send("char", { char: own[redraw], pattern: patterns.get(own[redraw]) });
          await rig.wait(wait + 600);
          [...lines[0]].forEach((char, column) => {
            if (patterns.has(char)) assert.deepEqual(dotsAt(rig, column), patterns.get(char));
          });
          assert.deepEqual(rig.display.status().lines, lines);
        }
        assert.deepEqual(
          rig.device.events.filter(({ kind, stored }) => stored || kind === "unknown"),
          [],
        );
      });
    });
  }

  for (const [payload, error] of [
    [{ char: "a", pattern: FLAG.with(2, "##x..") }, /pattern row 3 must be five characters/],
    [{ char: "a", pattern: FLAG_ROWS.with(6, 32) }, /pattern row 7 .* got 32/],
    [{ char: "a", pattern: FLAG.with(0, "00010") }, /pattern row 1/],
    [{ char: "a", pattern: FLAG.slice(1) }, /7 or 8 rows; got 6/],
    [{ char: "a" }, /pattern must be an array/],
    [{ char: "ab", pattern: FLAG }, /char must be one visible character/],
    [{ char: "\x1b", pattern: FLAG }, /char must be one visible character/],
    [
      [
        { char: "a", pattern: FLAG },
        { char: "b", pattern: 1 },
      ],
      /character 2: pattern/,
    ],
    ["a", /\{char, pattern\}/],
    [
      Array.from({ length: 257 }, (_, index) => ({ char: String.fromCharCode(0xe000 + index), pattern: FLAG })),
      /256 defined characters/,
    ],
  ]) {
    it(`refuses with ${error}, and defines nothing`, async () => {
      const rig = await open();
      await assert.rejects(rig.send("char", payload), error);
      await rig.text("a\ue000");
      assert.equal(rig.trimmed[0], "a?");
    });
  }
});
