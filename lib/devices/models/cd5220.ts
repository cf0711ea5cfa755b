import { command, stored } from "../command";
import { adm } from "../sets/adm";
import { aedex, aedexTime } from "../sets/aedex";
import { cd5220 as cd5220Set, CD5220_GLYPHS } from "../sets/cd5220";
import { dsp800, DSP800_GLYPHS, saveDemoScreen } from "../sets/dsp800";
import { CURSOR_AS_PD2100, escpos, ESCPOS_GLYPHS, ESCPOS_PAGES, FULL_ESCPOS, showTime } from "../sets/escpos";
import { adding, allNumberedCountries, glyphCommands } from "../sets/shared";
import { utcModes } from "../sets/utc";
import type { Commands, Model } from "../types";

/** The CD7220 has the same glyph commands in each of these sets. */
export const CD5220_MODE_GLYPHS: Commands = {
  ...glyphCommands(CD5220_GLYPHS["columns-lsb"]),
  storeGlyphs: stored("1B 73 01"),
  loadGlyphs: command("1B 64 01"),
};
export const ESCPOS_MODE_GLYPHS: Commands = {
  ...glyphCommands(ESCPOS_GLYPHS["columns-msb"]),
  storeGlyphs: stored("1F 73 01"),
  loadGlyphs: command("1F 64 01"),
};
export const DSP800_MODE_GLYPHS = glyphCommands(DSP800_GLYPHS["columns-lsb"]);

export const ASSUMED_GLYPHS =
  "Glyph columns have bit 0 on top in the CD5220 and DSP800 sets and bit 6 on top in ESC/POS; DSP800 sends no width byte.";

export const cd5220: Model = {
  title: "CD5220, CD6220",
  emulations: {
    cd5220: adding(cd5220Set(39), CD5220_MODE_GLYPHS, { section: "6.1", glyphLayout: "columns-lsb" }),
    escpos: adding(
      escpos(),
      { ...FULL_ESCPOS, ...ESCPOS_MODE_GLYPHS, showTime },
      {
        section: "6.7",
        pages: { lead: "1B 74", codes: { ...ESCPOS_PAGES, russia: 6, slavonic: 7 } },
        countries: { lead: "1B 52", codes: allNumberedCountries() },
        glyphLayout: "columns-msb",
        assumed: [
          CURSOR_AS_PD2100,
          "Page 6 is `russia` and 7 `slavonic`. One edition swaps them: set `codePageNumber`.",
        ],
      },
    ),
    dsp800: adding(dsp800, { ...DSP800_MODE_GLYPHS, saveDemoScreen }, { section: "6.6", glyphLayout: "columns-lsb" }),
    ...utcModes("6.2", "6.3"),
    aedex: adding(aedex, { setTime: aedexTime }, { section: "6.4" }),
    adm787: { ...adm, section: "6.5" },
    adm788: { ...adm, section: "6.5" },
  },
  assumed: [
    ASSUMED_GLYPHS,
    "`ESC ?` takes a code and `ESC %` takes 0 or 1, as on the CD7220, whose manual also gives the cursor's rules and DSP800's national sets.",
    "The UTC position command is `10 n`; the manual's `0F` is a misprint.",
  ],
};
