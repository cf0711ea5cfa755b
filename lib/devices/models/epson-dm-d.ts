import { EPSON_GLYPHS, EPSON_PAGES, escpos, reverse, setCursor } from "../sets/escpos";
import { adding, glyphCommands } from "../sets/shared";
import type { Model } from "../types";

export const epsonDmD: Model = {
  title: "Epson DM-D series",
  emulations: {
    escpos: adding(
      escpos(),
      { ...glyphCommands(EPSON_GLYPHS["columns-msb"]), setCursor, reverse },
      { pages: { lead: "1B 74", codes: EPSON_PAGES }, glyphs: EPSON_GLYPHS, glyphLayout: "columns-msb" },
    ),
  },
  assumed: [
    "No Epson manual was at hand: this is the ESC/POS that the others share, with reverse, and Epson's pages, cursor command and glyph codes.",
  ],
};
