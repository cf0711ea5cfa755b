import assert from "node:assert/strict";
import fc from "fast-check";
import screens from "../../bench/screens.json";
import { hex } from "../../lib/common/bytes";
import { FIXTURES } from "../fixtures/profiles";
import { onLinesOf, open, Rig, storedAtOpening, storedIn, TEXT_PROFILES } from "../support/rig";
import { check } from "../support/seeded";

/** Few letters and many spaces, so that cells often stay and clears are often worth it. */
const line = (width) =>
  fc.oneof(
    fc.string({ unit: fc.constantFrom(..."  ab1"), minLength: width, maxLength: width }),
    fc.string({ unit: fc.constantFrom(..."       x"), minLength: width, maxLength: width }),
    fc.string({ unit: fc.constantFrom(..."ab"), maxLength: width }).map((text) => text.padEnd(width)),
  );

/** The commands with which another program may have left a display in a state of its own. */
const DIRT = new Set([
  "writeLine",
  "marquee",
  "verticalScrollMode",
  "horizontalScrollMode",
  "setCursor",
  "selectCodePage",
  "selectCountry",
  "write",
  "reverse",
  "blink",
  "blinkLine",
  "setBrightness",
  "setWindow",
  "moveCursor",
  "defineGlyph",
  "useGlyphs",
  "setTime",
  "scrollUp",
  "displayOff",
  "blinkCharacters",
]);

/** The bytes of a whole screen, where the device needs a position before every line or a command after the last. */
const FRAMES = { ba63: 3 + 20 + 4 + 20, ba66: 3 + 4 + 5 + 6 + 4 * 20, "matrix-orbital": 2 * (4 + 20) };

describe("painting", () => {
  for (const { title, config, profile } of TEXT_PROFILES) {
    const sequence = fc.array(fc.tuple(...profile.widths.map(line)), { minLength: 1, maxLength: 8 });
    const rows = FIXTURES[profile.model][profile.emulation];

    it(`${title}: the glass ends as wanted, and no lit cell that stays is blanked on the way`, () =>
      check(15, sequence, fc.constantFrom("cells", "cells", "lines"), async (wanted, update) => {
        const rig = await open({ ...config, update, refresh: 0 });
        for (const screen of wanted) {
          const before = rig.lines;
          rig.device.afterByte = () => {
            const { lines } = rig;
            screen.forEach((text, at) => {
              // A set that takes only whole lines clears each one that it is given.
              if (profile.painting.by === "line" && text !== before[at]) return;
              [...text].forEach((char, column) => {
                if (char !== " " && char === before[at][column]) assert.equal(lines[at][column], char);
              });
            });
          };
          const { bytes } = await rig.text(screen);
          assert.deepEqual(rig.lines, screen);
          assert.ok(
            bytes.length <= (FRAMES[profile.model] ?? (profile.emulation === "dsp800" ? 45 : 44)),
            `${bytes.length} bytes is more than a frame`,
          );
        }
      }));

    it(`${title}: the opening reaches a known state from a dirty one`, () => {
      const dirt = fc.array(
        fc.constantFrom(...rows.filter(([, { command }]) => DIRT.has(command)).map(([, , bytes]) => bytes)),
        { maxLength: 4 },
      );
      const toPrinter = rows.find(([, { target }]) => target === "printer")?.[2];
      return check(25, dirt, fc.boolean(), sequence, async (commands, printing, [screen]) => {
        const rig = new Rig(config);
        // Its fixture's rows are those of IBM mode.
        if (profile.emulation === "ibm") rig.device.receive(hex("00 01"));
        rig.device.receive(hex(commands.join(" ") + (printing && toPrinter ? toPrinter : "")));
        rig.device.take();
        await rig.text(["[$#@]", "~|"]);
        assert.deepEqual(
          rig.trimmed.map((text) => text.slice(0, 5).replace("\ufffd", "~").replace("-", "~")),
          onLinesOf(profile, "[$#@]", "~|"),
        );
        await rig.text(screen);
        const { glass } = rig.device;
        assert.deepEqual(glass.lines, screen);
        assert.deepEqual(
          [
            glass.cursor.visible,
            glass.moving,
            glass.brightness,
            glass.blinking,
            glass.cells.flat().some(({ reverse, blink }) => reverse || blink),
          ],
          [false, false, 4, profile.widths.map(() => false), false],
        );
        assert.deepEqual(
          rig.device.events.filter(({ kind }) => kind === "unknown" || kind === "printer"),
          [],
        );
        assert.deepEqual(storedIn(rig.device.events), storedAtOpening(profile));
      });
    });
  }

  it("sends only what changed, by the cheapest moves", async () => {
    const rig = await open();
    await rig.text("Milk\t1.29");
    assert.equal(rig.device.take(), "0B 4D 69 6C 6B 1F 24 11 01 31 2E 32 39");
    await rig.text("Milk\t1.28");
    assert.equal(rig.device.take(), "08 38");
    await rig.text("Silk\t1.28");
    assert.equal(rig.device.take(), "0B 53");
    const { outcome, bytes } = await rig.text("Silk\t1.28");
    assert.deepEqual([outcome, bytes.length], ["sent", 0]);
    await rig.text("");
    assert.equal(rig.device.take(), "0C");
  });

  it("writes whole lines from their start with update: lines", async () => {
    const rig = await open({ emulation: "cd5220", update: "lines" });
    await rig.text(["A", "B"]);
    rig.device.take();
    await rig.text(["A", "C"]);
    assert.match(rig.device.take(), /^(1B 6C 01 02|0B 0A) 43( 20){19}$/);
  });

  for (const [name, cheapest] of [
    ["till", 26.1],
    ["scale", 9.0],
    ["clock", 2.3],
  ]) {
    it(`comes within 5% of the cheapest plans on the ${name} screens`, async () => {
      const rig = await open({ refresh: 0 });
      for (const screen of screens[name]) await rig.text(screen);
      assert.ok(rig.device.bytes.length / screens[name].length <= cheapest * 1.05);
    });
  }
});
