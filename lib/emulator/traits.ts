import type { LayoutName } from "./glyph-layouts";
import type { Mode } from "./grid";

/** How one emulation of one model behaves, apart from its commands. */
export interface Traits {
  /** What becomes of a byte outside any command; by default a character is shown. */
  looseBytes?: "dropped" | "printed";
  attention?: readonly [number, number];
  /** At power-up; overwrite mode and no cursor by default. */
  mode?: Mode;
  cursorVisible?: boolean;
  /** The cells of each line, where they differ from the model's. */
  widths?: readonly number[];
  glyphLayout?: LayoutName;
  repaints?: boolean;
  /** `ascii` has no upper half unless the options name a page; `lcd` is the same, with that model's oddities. */
  rom?: "ascii" | "lcd";
}

/** An emulation's traits, with those that follow from its model and its commands. */
export interface FullTraits extends Traits {
  widths: readonly number[];
  /** Glyphs stay hidden until a command selects them. */
  switchesGlyphs: boolean;
}
