import assert from "node:assert/strict";
import { hostLocale, locale } from "../../lib/common/locale";
import { readSettings } from "../../lib/display";
import { open } from "../support/rig";

describe("a locale", () => {
  for (const [given, tag] of [
    ["is-IS", "is-IS"],
    ["de_DE@euro", "de-DE"],
    [" de_de.ISO-8859-15@euro ", "de-DE"],
    ["de_DE.UTF-8@euro", "de-DE"],
    ["sr_RS@latin", "sr-Latn-RS"],
    ["uz_UZ.UTF-8@cyrillic", "uz-Cyrl-UZ"],
    ["ar-EG-u-nu-latn", "ar-EG-u-nu-latn"],
    ["C", "en-US"],
    ["C.UTF-8", "en-US"],
    ["POSIX", "en-US"],
    // The editor uses this reader, in a browser that may have no data for the tag.
    ["tlh", "tlh"],
  ]) {
    it(`is read from ${JSON.stringify(given)} as ${tag}`, () => assert.equal(locale(given, "locale"), tag));
  }

  for (const given of ["not a locale", "german", "d", "de-", "de--DE", "de,en", "@euro", "12", 12, {}]) {
    it(`is not ${JSON.stringify(given)}`, () =>
      assert.throws(() => locale(given, "locale"), /locale must be a language tag such as "en-GB"/));
  }

  it("falls back to the country's language or the host's on a display, with a warning", () => {
    const warnings = [];
    const used = ["is-IS", "de-XY", "cz-CZ", "tlh", "xx-YY", "zz-ZZ"].map(
      (tag) => readSettings({ locale: tag }, (text) => warnings.push(text)).locale,
    );
    assert.deepEqual(used, ["is-IS", "de-XY", "cs-CZ", hostLocale(), hostLocale(), hostLocale()]);
    assert.equal(warnings.length, 4);
    assert.equal(warnings[0], 'Node.js has no data for the locale "cz-CZ", so "cs-CZ" is used; choose another locale');
  });

  it("falls back to the display's in a sale or clock, with one warning for each tag", async () => {
    const rig = await open({ locale: "de-DE" });
    for (const total of [1, 1234.5]) await rig.send("sale", { total, locale: "tlh" });
    assert.equal(rig.lines[0], "ZU ZAHLEN   1.234,50");
    rig.clock.epoch = Date.parse("2026-03-08T12:00Z");
    for (const format of ["d", "MMMM"]) await rig.send("clock", { format, locale: "xx" });
    assert.equal(rig.lines[1].trim(), "März");
    assert.deepEqual(
      rig.warnings.map((text) => text.match(/".*?"/g).join()),
      ['"tlh","de-DE"', '"xx","de-DE"'],
    );
  });
});
