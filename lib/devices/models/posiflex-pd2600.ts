import { reset } from "../command";
import { ESCPOS_GLYPHS, ESCPOS_PAGES, todaysEscpos } from "../sets/escpos";
import { adding, glyphCommands } from "../sets/shared";
import type { Model } from "../types";

const glyphs = ESCPOS_GLYPHS["packed-bit0"];

export const posiflexPd2600: Model = {
  title: "Posiflex PD2300, PD2600, PD2800",
  emulations: {
    escpos: adding(
      todaysEscpos,
      { ...glyphCommands(glyphs), initialize: { ...reset("1B 40"), pause: 50 } },
      {
        pages: { lead: "1B 74", codes: { ...ESCPOS_PAGES, cp866: 6, cp858: 19, cp737: 253, cp1257: 254, cp1253: 255 } },
        glyphs: { "packed-bit0": glyphs },
        glyphLayout: "packed-bit0",
      },
    ),
  },
  assumed: [
    "Its DIP switches are set to Epson, page 6, which the manual calls Russian, is CP866, and its 437G is CP737.",
    "It holds eight glyphs or more, at the codes A0 to FF, and needs 50 ms after each glyph and after a reset.",
    "No command is known that removes a glyph. If a screen needs the character that a glyph has replaced, that character is downloaded in its place.",
  ],
};
