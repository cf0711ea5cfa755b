/** Direct commands, the device's own marquee and clock, and the EEPROM, where they meet other messages. */
import assert from "node:assert/strict";
import { open } from "../support/rig";

const SETUP = { allowSetup: true };
const HEART = { char: "♥", pattern: [0, 10, 31, 31, 14, 4, 0] };

describe("a message with several commands is checked as a whole", () => {
  const moveCursor = { command: "moveCursor", column: 1, line: 1 };
  const toAedex = { command: "setEmulation", emulation: "aedex" };
  const stores = Array(30).fill("storeGlyphs");
  for (const [what, payload, error] of [
    ["for the emulation that it changes to", [toAedex, "reconnect", moveCursor], /aedex has no command moveCursor/],
    ["for the day's stored writes", [...stores, "reconnect", ...stores], /50 stored writes a day/],
    [
      "for the data bits that it changes to",
      [{ command: "setFraming", dataBits: 7, parity: "even" }, "reconnect", { command: "raw", hex: "FF" }],
      /needs 8 data bits/,
    ],
  ]) {
    it(what, async () => {
      const rig = await open();
      await assert.rejects(rig.send("command", payload, { ...SETUP, allowRaw: true }), error);
      await rig.wait(5000);
      assert.deepEqual([rig.device.take(), rig.device.opens], ["", 1]);
      await rig.send("command", Array(50).fill("storeGlyphs"), SETUP);
    });
  }

  it("and for what the waiting messages will have changed", async () => {
    const rig = await open();
    const first = rig.post("command", toAedex, SETUP);
    await assert.rejects(rig.post("command", ["runDemo", "reconnect", moveCursor]), /aedex has no command moveCursor/);
    const second = rig.post("command", { command: "writeLine", line: 1, text: "Hi" });
    await rig.clock.until(Promise.all([first, second]));
    assert.equal(rig.device.take(), "02 05 43 34 03 21 23 31 48 69 0D");
  });
});

describe("glyphs that may go to the EEPROM", () => {
  const definitions = ({ device }) => device.events.filter(({ name }) => name === "defineGlyph").length;
  async function withHeart(config) {
    const rig = await open({ model: "p07303", emulation: "dsp800", ...config });
    await rig.send("char", HEART);
    await rig.text("♥ Tea");
    return rig;
  }

  it("count against the daily limit, fall back at it, and return a day later", async () => {
    const rig = await withHeart({ glyphRefresh: 1e6, refresh: 600 });
    for (let count = 0; count < 60; count++) {
      await rig.send("command", "reconnect");
      await rig.wait(500);
    }
    assert.deepEqual([definitions(rig), rig.trimmed[0], rig.warnings.length], [50, "? Tea", 1]);
    assert.match(rig.warnings[0], /50 stored writes a day/);
    assert.deepEqual((await rig.text("♥ Pie")).replaced, [{ from: "♥", to: "?" }]);
    await assert.rejects(rig.send("command", { command: "defineGlyph", code: 65, ...HEART }), /50 stored writes/);
    await rig.wait(25 * 3600 * 1000);
    assert.deepEqual([definitions(rig), rig.display.status().lines[0].trim()], [51, "♥ Pie"]);
  });

  it("are refreshed with half of that limit at most", async () => {
    const rig = await withHeart({ glyphRefresh: 10 });
    await rig.wait(3600 * 1000);
    assert.deepEqual([definitions(rig), rig.display.status().lines[0].trim(), rig.warnings], [25, "♥ Tea", []]);
  });

  it("are not counted where they go to RAM", async () => {
    const rig = await withHeart({ emulation: "escpos" });
    for (let count = 0; count < 60; count++) {
      await rig.send("command", "reconnect");
      await rig.wait(500);
    }
    assert.equal(definitions(rig), 61);
  });
});

describe("the device's own marquee", () => {
  const outcomesOf = async (rig, answers) =>
    (await rig.clock.until(Promise.all(answers))).map(({ outcome }) => outcome);
  const scroll = (rig, text, line = 1) => rig.post("scroll", { text, line, engine: "device" });

  it("builds no backlog before a total", async () => {
    const rig = await open({ emulation: "cd5220" });
    const answers = Array.from({ length: 200 }, (_, index) => scroll(rig, `Offer ${index}`));
    answers.push(rig.post("sale", { total: 9.49 }));
    await rig.wait(30);
    assert.equal(rig.trimmed[0], "TO PAY          9.49");
    assert.deepEqual(await outcomesOf(rig, answers), [...Array(200).fill("superseded"), "sent"]);
    assert.equal(rig.display.status().counters.superseded, 200);
  });

  it("is superseded by the next on its line, even while one is going out", async () => {
    const rig = await open({ emulation: "cd5220" });
    const answers = [scroll(rig, "A")];
    await rig.wait(1);
    answers.push(scroll(rig, "B"), scroll(rig, "C"));
    assert.deepEqual(await outcomesOf(rig, answers), ["sent", "superseded", "sent"]);
    assert.equal(rig.device.take(), "1B 51 44 41 0D 1B 51 44 43 0D");
  });

  it("is not superseded by one on the other line", async () => {
    const rig = await open({ model: "p07303", emulation: "pos7300" });
    assert.deepEqual(await outcomesOf(rig, [scroll(rig, "A"), scroll(rig, "B", 2)]), ["sent", "sent"]);
    assert.equal(rig.device.take(), "1B 46 44 41 0D 1B 46 4F 42 0D");
  });
});

describe("the device's own clock", () => {
  for (const [what, start, jump, wait, bytes] of [
    ["a jump forward", "2026-01-15T08:04:00Z", 3 * 3600_000, 1100, "1F 54 0C 04"],
    ["a jump back", "2026-01-15T08:04:30Z", -120_000, 1100, "1F 54 09 02"],
    ["the change to summer time", "2026-03-29T00:58:00Z", 0, 122_000, "1F 54 03 00"],
  ]) {
    it(`is set again after ${what}, and not otherwise`, async () => {
      const rig = await open();
      rig.clock.epoch = Date.parse(start) - rig.clock.now();
      await rig.send("clock", { engine: "device", timezone: "Europe/Berlin" });
      rig.device.take();
      rig.clock.epoch += jump;
      await rig.wait(wait);
      assert.equal(rig.device.take(), bytes);
      await rig.wait(3600_000);
      assert.equal(rig.device.take(), "");
    });
  }
});

describe("a field that does nothing", () => {
  for (const [kind, payload, warning] of [
    ["command", { command: "connect", path: "/dev/ttyUSB1" }, /^connect does nothing with "path"; the port is set in/],
    ["command", ["clear", { command: "cursorHome", line: 2 }], /^cursorHome does nothing with "line"; it takes no/],
    ["command", { command: "write", text: "A", column: 3 }, /^write does nothing with "column"; it takes text$/],
    ["text", { text: "A", brightness: 2 }, /brightness does nothing on this node; it is an option of pole-display/],
    ["scroll", { text: "A", blink: true }, /blink does nothing/],
    ["command", { command: "moveCursor", Column: 1, line: 1, duration: 1 }],
    ["text", { text: "A", id: 7, align: "right" }],
  ]) {
    it(`in ${JSON.stringify(payload)} costs ${warning ? "one" : "no"} warning`, async () => {
      const rig = await open();
      for (let count = 0; count < 2; count++) assert.equal((await rig.send(kind, payload)).outcome, "sent");
      assert.equal(rig.warnings.length, warning ? 1 : 0);
      if (warning) assert.match(rig.warnings[0], warning);
    });
  }
});
