import assert from "node:assert/strict";
import { onLinesOf, open, storedIn, TEXT_PROFILES } from "../support/rig";

/** What the hardware lacks is done from the host, so the same flow must give the same glass on every profile. */
describe("every action on every profile", () => {
  for (const { title, config, profile } of TEXT_PROFILES) {
    it(title, async () => {
      const rig = await open({ ...config, welcome: "Hi" });
      const squeezed = () => rig.lines.map((line) => line.trim().replace(/ +/g, " "));
      const lines = (...given) => onLinesOf(profile, ...given);
      const withTotal = (first) => lines(first).with(-1, "TOTAL 9.49");
      const lit = () => rig.trimmed.join("") !== "" && rig.device.glass.brightness > 0;

      await rig.send("sale", { name: "Tea", price: 4.2, total: 9.49 });
      assert.deepEqual(squeezed(), withTotal("Tea 4.20"));

      await rig.send("scroll", { text: "abc", speed: 2, repeat: 1 });
      await rig.wait(1100);
      assert.deepEqual([rig.lines[0], squeezed().at(-1)], ["abc".padStart(profile.widths[0]), "TOTAL 9.49"]);
      await rig.wait(11_000);
      assert.deepEqual([squeezed(), rig.finished], [withTotal(""), 1]);

      await rig.send("clock", {}, { timezone: "UTC", layer: "idle" });
      await rig.send("sale", { event: "end", text: "Bye" });
      assert.deepEqual(squeezed(), lines("Bye"));
      await rig.wait(60_000);
      assert.deepEqual(squeezed(), lines("Hi", "12:01"));

      await rig.send("brightness", 0);
      assert.equal(lit(), false);
      for (const level of [3, 2]) await rig.send("brightness", level);
      assert.deepEqual([lit(), rig.device.glass.brightness], [true, profile.commands.setBrightness ? 2 : 4]);

      await rig.send("brightness", { blink: true });
      await rig.wait(700);
      assert.ok(profile.commands.blink ? rig.device.glass.blinking[0] : !lit());
      await rig.send("brightness", { blink: false });
      await rig.wait(700);
      assert.deepEqual([lit(), rig.device.glass.blinking[0]], [true, false]);

      for (const text of ["A", "B"]) await rig.text({ text, reverse: true });
      assert.deepEqual(
        [squeezed(), rig.device.glass.cells[0][0].reverse],
        [lines("B"), Boolean(profile.commands.reverse)],
      );

      const lacks = [profile.commands.setBrightness, profile.commands.reverse].filter((command) => !command);
      assert.equal(rig.warnings.length, lacks.length);
      assert.deepEqual(
        rig.device.events.filter(({ kind }) => !["command", "text"].includes(kind)),
        [],
      );
      // The two levels that were asked for.
      assert.deepEqual(storedIn(rig.device.events), profile.model === "matrix-orbital" ? ["FE 99 C0", "FE 99 80"] : []);
    });
  }
});
