import assert from "node:assert/strict";
import { open } from "../support/rig";

async function clockAt(time, options, config = {}) {
  const rig = await open({ refresh: 0, ...config });
  rig.setTime = (iso) => (rig.clock.epoch = Date.parse(iso) - rig.clock.now());
  rig.setTime(time);
  await rig.send("clock", Date.parse(time), { timezone: "Europe/Berlin", ...options });
  rig.shown = () => rig.lines[1].trim();
  return rig;
}

describe("clock", () => {
  it("is centred on line 2, and ticks on the minute with nothing sent between", async () => {
    const rig = await clockAt("2026-01-15T08:04:30.400Z");
    assert.equal(rig.lines[1], "       09:04        ");
    rig.device.take();
    await rig.wait(Date.parse("2026-01-15T08:05:00Z") - rig.clock.wall() - 2);
    assert.equal(rig.device.take(), "");
    await rig.wait(3);
    assert.equal(rig.device.take(), "08 35");
  });

  it("follows both changes of daylight saving", async () => {
    for (const [time, before, after] of [
      ["2026-03-29T00:59:59Z", "01:59", "03:00"],
      ["2026-10-25T00:59:59Z", "02:59", "02:00"],
    ]) {
      const rig = await clockAt(time);
      assert.equal(rig.shown(), before);
      await rig.wait(1000);
      assert.equal(rig.shown(), after);
    }
  });

  it("follows a jump of the system clock within a second, and keeps durations steady", async () => {
    const rig = await clockAt("2026-01-15T08:04:00Z", { duration: 10 });
    for (const [time, shown] of [
      ["2026-06-01T20:30:20Z", "22:30"],
      ["1970-01-01T00:00:20Z", "01:00"],
    ]) {
      rig.setTime(time);
      await rig.wait(1050);
      assert.equal(rig.shown(), shown);
    }
    await rig.wait(8000);
    assert.equal(rig.shown(), "");
  });

  for (const [format, shown, options] of [
    ["yyyy-MM-dd HH:mm:ss", "2026-03-08 00:05:09"],
    ["EEE d MMM yy", "Sun 8 Mar 26"],
    ["h:mm a", "12:05 AM"],
    ["K k 'o''clock'", "0 24 o'clock"],
    ["EEEE, d. MMMM", "Sonntag, 8. März", { locale: "de-DE" }],
    ["d MMMM / LLLL", "8 marca / marzec", { locale: "pl" }],
    ["'W'w D QQQ", "W10 67 Q1", { locale: "de-DE" }],
    ["HH:mm XXX Z", "04:35 +05:30 +0530", { timezone: "asia/kolkata" }],
    ["HH:mm z", "18:05 EST", { timezone: "America/New_York" }],
    ["HH:mm", "00:05", { locale: "ar-EG" }],
  ]) {
    it(`writes ${format} as ${shown}`, async () => {
      const rig = await clockAt("2026-03-07T23:05:09Z", { format, ...options });
      assert.equal(rig.shown(), shown);
    });
  }

  for (const stop of [false, null, "", "stop", " OFF ", Buffer.from("off")]) {
    it(`stops on ${JSON.stringify(stop)}`, async () => {
      const rig = await clockAt("2026-01-15T08:04:00Z");
      await rig.send("clock", stop);
      assert.deepEqual([rig.shown(), rig.clock.timers], ["", 0]);
    });
  }

  it("sets the device's own clock to the zone's time, also after a reconnect", async () => {
    const rig = await clockAt("2026-01-15T08:04:00Z", { engine: "device" });
    assert.equal(rig.device.take(), "1F 54 09 04");
    rig.device.unplug();
    await rig.wait(3_600_000);
    rig.device.replug();
    await rig.wait(2000);
    assert.match(rig.device.take(), /1F 54 0A 04$/);
  });

  it("keeps the device's clock through a change of brightness, off the glass while that is 0, and from another line's stop", async () => {
    const rig = await clockAt("2026-01-15T08:04:00Z", { engine: "device" });
    for (const [kind, value, running] of [
      ["brightness", 2, true],
      ["brightness", 0, false],
      ["brightness", "on", true],
      ["scroll", false, true],
      ["clock", false, false],
    ]) {
      await rig.send(kind, value);
      await rig.wait(1000);
      assert.equal(rig.device.glass.moving, running, `${kind} ${value}`);
    }
  });

  it("gives the device's clock up to a sale that an alert had covered", async () => {
    const rig = await open();
    await rig.text("Alert", { layer: "alert" });
    await rig.send("clock", {}, { engine: "device" });
    await rig.text("Sale");
    await rig.wait(4000);
    assert.deepEqual(rig.trimmed, ["Sale", ""]);
  });

  it("holds the device's clock behind a print job or a stall, and starts it afterwards", async () => {
    for (const block of [(rig) => rig.post("print", "a".repeat(5000)), (rig) => (rig.device.ready = false)]) {
      const rig = await open({ flowControl: "dsr" });
      block(rig);
      assert.equal((await rig.clock.until(rig.post("clock", {}, { engine: "device" }), 100)).outcome, "held");
      rig.device.ready = true;
      await rig.wait(6000);
      assert.equal(rig.device.glass.moving, true);
    }
  });

  for (const [payload, error, config] of [
    [{ timezone: "Mars/Olympus" }, /timezone must be an IANA time zone/],
    [{ format: "HH:jj" }, /unknown letter "j".*Unicode date pattern/],
    [{ format: "HH 'o" }, /quote that is not closed/],
    [{ format: "DD.MM.yyyy" }, /"DD" where a calendar date needs "dd"/],
    [{ line: 3 }, /line must be one of 1, 2/],
    [{ engine: "device" }, /no clock of its own/, { model: "pd2100", emulation: "aedex" }],
  ]) {
    it(`refuses with ${error}`, async () => {
      const rig = await open(config);
      await assert.rejects(rig.send("clock", payload), error);
      await rig.wait(2000);
      assert.equal(rig.device.take(), "");
    });
  }
});
