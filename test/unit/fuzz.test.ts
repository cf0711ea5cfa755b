import assert from "node:assert/strict";
import fc from "fast-check";
import { InputError } from "../../lib/common/errors";
import { COMMAND_NAMES } from "../../lib/devices";
import { Display, readSettings } from "../../lib/display";
import { FakeClock } from "../support/fake-clock";
import { EVERY_PROFILE, open, READERS } from "../support/rig";
import { check } from "../support/seeded";

const WORDS =
  "all left right center up down wrap cut scroll idle main alert host device on off stop item void total payment end percent UTC de-CH EUR HH:mm 50% __proto__ constructor".split(
    " ",
  );

const junk = fc.anything({
  withBigInt: true,
  withTypedArray: true,
  withDate: true,
  withMap: true,
  withNullPrototype: true,
  withSparseArray: true,
  stringUnit: "binary",
  maxDepth: 2,
});
const plausible = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: -1, max: 5 }) },
  { weight: 4, arbitrary: fc.constantFrom(...WORDS) },
  { weight: 2, arbitrary: fc.string({ unit: "grapheme", maxLength: 30 }) },
  fc.double(),
  fc.boolean(),
  junk,
);
const rows = fc.array(fc.oneof({ weight: 30, arbitrary: fc.nat(31) }, plausible), { minLength: 7, maxLength: 8 });

function objectWith(names, special = {}) {
  const field = fc.constantFrom(...names.split(" "));
  return fc
    .tuple(fc.record(special), fc.dictionary(field, plausible, { maxKeys: 3 }))
    .map(([a, b]) => ({ ...a, ...b }));
}

const OBJECTS = {
  text: objectWith(
    "text lines line1 line2 left right line column width align overflow decimals blink reverse layer duration",
    { text: plausible },
  ),
  scroll: objectWith("text line direction speed repeat engine layer duration align", { text: plausible }),
  clock: objectWith("format timezone line align engine layer duration locale"),
  brightness: objectWith("level percent blink unit"),
  char: objectWith("char pattern", {
    char: fc.string({ unit: "grapheme", minLength: 1, maxLength: 1 }),
    pattern: rows,
  }),
  sale: objectWith(
    "event name quantity unit price total paid change due text duration labels minorUnits locale currency",
  ),
  command: objectWith("column line text level on rate code hex bytes duration screens from to", {
    command: fc.constantFrom(...Object.keys(COMMAND_NAMES), "raw"),
  }),
  print: fc.oneof(fc.uint8Array(), fc.string({ unit: "binary" })),
};

function asJson(value) {
  return JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part)) ?? "";
}

describe("any payload", () => {
  for (const kind of Object.keys(READERS)) {
    it(`to ${kind} is carried out, or refused in one line with nothing sent`, async () => {
      const object = OBJECTS[kind];
      const payload = fc.oneof(
        { weight: 4, arbitrary: object },
        fc.array(object, { maxLength: 2 }),
        object.map(asJson),
        object.map((value) => Buffer.from(asJson(value))),
        plausible,
        fc.uint8Array(),
      );
      const tally = { taken: 0, refused: 0 };
      await check(600, payload, fc.constantFrom(...EVERY_PROFILE), async (value, { config }) => {
        const rig = await open({ ...config, refresh: 0 });
        const error = await rig.send(kind, value, { allowRaw: true, allowSetup: true }).then(
          () => undefined,
          (thrown) => thrown,
        );
        tally[error ? "refused" : "taken"]++;
        await rig.wait(1500);
        if (error) {
          assert.ok(error instanceof InputError, error.stack);
          assert.match(error.message, /^[^\p{Cc}]{10,2000}$/u);
          assert.equal(rig.device.take(), "");
        }
        await rig.stop();
        assert.equal(rig.clock.timers, 0);
      });
      assert.ok(tally.taken > 20 && tally.refused > 20, JSON.stringify(tally));
    });
  }

  it("as a setting is taken, or refused by name", () => {
    const names =
      "connection path host port baudRate dataBits parity stopBits flowControl model emulation codePage codePageNumber country glyphLayout update settle refresh glyphRefresh locale currency brightness welcome idleAfter goodbye keepOnStop";
    return check(1000, objectWith(names), async (config) => {
      try {
        new Display(readSettings(config), { clock: new FakeClock() });
      } catch (error) {
        assert.ok(error instanceof InputError, error.stack);
        assert.match(error.message, new RegExp(`^(${names.replaceAll(" ", "|")})\\b`));
      }
    });
  });
});
