import { graphemes } from "../text";
import type { DatePattern } from "../time";
import { cellsOf, fit } from "./layout";
import type { Alignment, Piece, Region } from "./types";

/**
 * It is looked at on every second's boundary, even if it shows only minutes: that is how a jump of the system clock
 * is noticed, and an unchanged time sends nothing.
 */
export function clockPiece(pattern: DatePattern, region: Region, align: Alignment): Piece {
  const tick = pattern.fine ? 100 : 1000;
  let shown = { tick: NaN, text: [] as string[] };
  return {
    ...region,
    kind: "clock",
    draw(setter, { wall }) {
      const now = Math.floor(wall / tick);
      if (now !== shown.tick) shown = { tick: now, text: graphemes(pattern.format(now * tick)) };
      return fit(cellsOf(setter, shown.text, region.line), region.width, align);
    },
    changesIn: ({ wall }) => (Math.floor(wall / tick) + 1) * tick - wall,
  };
}
