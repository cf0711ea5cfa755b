import assert from "node:assert/strict";
import { readSettings } from "../../lib/display";
import { Search, trialsFor } from "../../lib/finder";
import { FakeClock } from "../support/fake-clock";
import { FakeDevice } from "../support/fake-device";
import { EVERY_PROFILE } from "../support/rig";

async function begin(step, config, deviceOptions) {
  const clock = new FakeClock();
  const device = new FakeDevice(clock, deviceOptions);
  const settings = readSettings({ path: "/dev/example", ...config });
  const search = new Search(trialsFor(step, settings, clock), settings, device.transport, clock);
  await search.start();
  /** Looks at the glass in the middle of each trial of one round. */
  async function watch(look) {
    while (search.done < search.trials.length) {
      const { done } = search;
      while (search.done === done) await clock.advance(100);
      await clock.advance(1200);
      look(/CODE (\d{3})(?!\d)/.exec(device.lines.join("\n"))?.[1], search.trials[search.done - 1]);
    }
  }
  return { clock, device, search, watch };
}

/** Sets that no trial tells apart, because one is the other with more commands. */
const FOUND_AS = { adm788: "adm787", "logic-controls": "utc-standard" };

describe("find my display", () => {
  for (const { title, config, profile } of EVERY_PROFILE) {
    it(`shows only the right code on ${title}, and stores nothing`, async () => {
      const { device, search, watch } = await begin("commandSet", {}, { ...config, model: profile.emulator });
      device.tamper = (bytes) => (device.line.baudRate === 19200 ? bytes : []);
      const read = new Set();
      await watch((code) => code && read.add(code));
      const found = search.trials
        .filter(({ code }) => read.has(code))
        .map(({ settings }) => `${settings.emulation} ${settings.baudRate}`);
      assert.deepEqual(found, [`${FOUND_AS[config.emulation] ?? config.emulation} 19200`]);
      assert.deepEqual(
        device.events.filter(({ stored }) => stored),
        [],
      );
      const { emulation, attentionChanged, deaf } = device.emulator.state();
      assert.deepEqual([emulation, attentionChanged, deaf], [config.emulation, false, false]);
    });
  }

  it("finds a clone's own number for a page", async () => {
    const { device, search, watch } = await begin("codePage", {}, { model: "p07303", emulation: "escpos" });
    let cyrillic;
    await watch((code, { sample }) => device.lines[1].trim() === sample && sample.includes("Ё") && (cyrillic = code));
    assert.deepEqual(await search.answer(cyrillic), { codePage: "cp866", codePageNumber: 0x0b });
  });

  it("finds how a display that cannot switch is set", async () => {
    const options = { model: "cd7220", emulation: "aedex", codePage: "cp1251" };
    const { device, watch } = await begin("codePage", { emulation: "aedex" }, options);
    const right = [];
    await watch((_, { sample, settings }) => device.lines[1].trim() === sample && right.push(settings.codePage));
    assert.deepEqual(right, ["cp1251"]);
  });

  for (const [options, settings] of [
    [{ model: "cd7220", emulation: "escpos" }, { glyphLayout: "columns-msb" }],
    [{ model: "cd7220", emulation: "escpos", glyphLayout: "columns-lsb" }, { glyphLayout: "columns-lsb" }],
    [{ model: "p07303", emulation: "escpos" }, { glyphLayout: "packed-msb" }],
    [{ model: "pd2100", emulation: "escpos" }, { glyphLayout: "packed-lsb" }],
    [
      { model: "lcd", emulation: "cd5220" },
      { model: "lcd", glyphLayout: "auto", codePage: "auto", codePageNumber: "", country: "auto" },
    ],
  ]) {
    it(`shows an upright F under one code on ${JSON.stringify(options)}`, async () => {
      const { device, watch } = await begin("glyphs", { emulation: options.emulation }, options);
      const right = [];
      await watch((code, trial) => {
        const dots = device.glass.cells[1][9].dots?.slice(0, 7).join();
        if (code === trial.code && dots === "31,16,16,30,16,16,16") right.push(trial.settings);
      });
      assert.deepEqual(right, [settings]);
    });
  }

  it("has no glyph step where there are no glyphs", () => {
    assert.deepEqual(trialsFor("glyphs", readSettings({ emulation: "aedex" }), new FakeClock()), []);
  });

  it("refuses a code that has not been shown, and goes on", async () => {
    const { clock, device, search } = await begin("commandSet", {}, { model: "cd7220", emulation: "escpos" });
    await clock.advance(1000);
    assert.match(device.lines[0], /CODE 104/);
    await assert.rejects(search.answer("111"), /not a code that has been shown/);
    assert.equal(search.state, "running");
    assert.deepEqual(await search.answer(" 1 04"), { baudRate: 9600, model: "generic", emulation: "escpos" });
    assert.deepEqual([device.openPorts, clock.timers], [0, 0]);
  });

  it("lets go of the port when it is cancelled, runs out or is unplugged", async () => {
    for (const [end, state] of [
      [({ search }) => search.cancel(), "finished"],
      [({ clock }) => clock.advance(600_000), "finished"],
      [({ device }) => device.unplug(), "failed"],
    ]) {
      const run = await begin("commandSet", {}, { model: "cd7220", emulation: "escpos" });
      await end(run);
      await run.clock.advance(100);
      assert.deepEqual([run.search.state, run.device.openPorts, run.clock.timers], [state, 0, 0]);
    }
  });
});
