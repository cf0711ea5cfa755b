import { reverse } from "../commands/appearance";
import { setCursor } from "../commands/cursor";
import { type Pages, selectCodePage } from "../commands/fonts";
import { defineGlyphRange, deleteGlyph, useGlyphs } from "../commands/glyphs";
import { BINARY_PERIPHERALS } from "../commands/system";
import { extend, type Model } from "../profile";
import { ESCPOS, ESCPOS_PAGES } from "../sets/escpos";

export const EPSON_PAGES: Pages = { ...ESCPOS_PAGES, 16: "cp1252", 17: "cp866", 18: "cp852", 19: "cp858" };

export const epsonDmD: Model = {
  widths: [20, 20],
  emulations: {
    escpos: extend(ESCPOS, {
      "1B 74": selectCodePage(EPSON_PAGES),
      "1F 43": setCursor,
      "1F 72": reverse,
      "1B 26 01": defineGlyphRange({ highest: 0x7e }),
      "1B 3F": deleteGlyph(0x7e),
      "1B 25": useGlyphs,
      ...BINARY_PERIPHERALS,
    }),
  },
};
