import { DISPLAY } from "./display";
import { type OptionTable, seconds, text } from "./option";

/** The properties of `pole-bridge`. Those that it shares with the config node describe the display that it plays. */
export const BRIDGE = {
  model: { ...DISPLAY.model, about: "The display that the till believes it drives; see [Devices](devices.md)" },
  emulation: { ...DISPLAY.emulation, about: "The command set that the till sends" },
  size: { ...DISPLAY.size, about: "Columns by lines of that display, as on the config node" },
  codePage: { ...DISPLAY.codePage, about: "The code page until the till selects one. `auto` is the model's own" },
  codePageNumber: {
    ...DISPLAY.codePageNumber,
    about: "The byte by which the till selects `codePage`, if it is unusual",
  },
  country: { ...DISPLAY.country, about: "The national set until the till selects one" },
  glyphLayout: { ...DISPLAY.glyphLayout, about: "How the till sends the dots of its glyphs, as on the config node" },
  idleText: {
    ...text,
    default: "",
    about: "Part of the till's own greeting, in any letter case. A screen that contains it frees the main layer",
  },
  idleAfter: {
    ...seconds,
    default: 0,
    about: "Seconds for which a screen may stay the same before it frees the main layer; 0 is for ever",
  },
} satisfies OptionTable;
