import { EPSON_GLYPHS, EPSON_PAGES, escpos, FULL_ESCPOS, setCursor, showTime } from "../sets/escpos";
import { adding, glyphCommands } from "../sets/shared";
import type { Model } from "../types";

export const epsonDmD: Model = {
  title: "Epson DM-D series",
  emulations: {
    escpos: adding(
      escpos(),
      { ...FULL_ESCPOS, ...glyphCommands(EPSON_GLYPHS["columns-msb"]), setCursor, showTime },
      { pages: { lead: "1B 74", codes: EPSON_PAGES }, glyphs: EPSON_GLYPHS, glyphLayout: "columns-msb" },
    ),
  },
  assumed: [
    "Only parts of the DM-D110's manual were at hand: its page numbers and its glyph command. The self-test, clock, windows, macros and reverse have the bytes that the other ESC/POS manuals print.",
    "Bit 0 of a glyph's column is the bottom dot, as a driver found on a clone.",
  ],
};
