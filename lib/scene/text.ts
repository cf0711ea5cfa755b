import { describe, InputError } from "../common/errors";
import { type Letter, visualOrder } from "../text";
import { blanks, breakLine, cellsOf, fit, joinMarks, windowOn } from "./layout";
import type { Alignment, Moment, Piece, Region, Setter } from "./types";

export const OVERFLOWS = ["wrap", "cut", "scroll"] as const;
export type Overflow = (typeof OVERFLOWS)[number];

/** A line's graphemes. */
export interface TextLine {
  left: readonly string[];
  /** How many of them are a quantity, which is left out where it would be cut into another number. */
  quantity?: number;
  /** The part that is never cut, as ever shorter ways to write it. */
  right?: readonly (readonly string[])[];
}

export const NO_TEXT: TextLine = { left: [] };

/** `overflow: scroll` rests on the start of the text, and then goes round with a gap. */
const SCROLL = { rest: 1000, step: 200, gap: 3 };

function emptyPiece(region: Region): Piece {
  return { ...region, kind: "empty", draw: () => blanks(region.width) };
}

function rightPart(setter: Setter, { right = [] }: TextLine, { line, width }: Region): Letter[] | undefined {
  for (const way of right) {
    const cells = cellsOf(setter, way, line);
    if (cells.length <= width) return cells;
  }
  return undefined;
}

function scrolled(letters: Letter[], width: number, { elapsed }: Moment): Letter[] {
  const strip = [...visualOrder(letters), ...blanks(SCROLL.gap)];
  const round = SCROLL.rest + strip.length * SCROLL.step;
  const offset = Math.max(Math.floor(((elapsed % round) - SCROLL.rest) / SCROLL.step) + 1, 0);
  return windowOn([...strip, ...strip.slice(0, width)], offset, width);
}

class LinePiece implements Piece {
  readonly kind = "text";
  readonly line: number;
  readonly start: number;
  readonly width: number;
  readonly passing: readonly string[] | undefined;

  /** With `trial`, a left part that is too long in that spelling scrolls. */
  constructor(
    private readonly text: TextLine,
    { line, start, width }: Region,
    private readonly align: Alignment,
    trial: Setter | undefined,
  ) {
    [this.line, this.start, this.width] = [line, start, width];
    const tried = trial && this.parts(trial);
    this.passing = tried && tried.room > 0 && tried.left.length > tried.room ? text.left : undefined;
  }

  draw(setter: Setter, moment: Moment): Letter[] {
    const { left, right, room } = this.parts(setter);
    const align = this.text.right ? "left" : this.align;
    const cells = this.passing && left.length > room ? scrolled(left, room, moment) : fit(left, room, align);
    return room === this.width ? cells : cells.concat(fit(right, this.width - room, "right"));
  }

  changesIn({ elapsed }: Moment): number {
    return this.passing ? SCROLL.step - (elapsed % SCROLL.step) : Infinity;
  }

  private parts(setter: Setter): { left: Letter[]; right: Letter[]; room: number } {
    const { text, line, width } = this;
    const { left, quantity = 0 } = text;
    const shortest = text.right?.at(-1);
    // The other line's choice of page can lengthen a right part after it was accepted.
    const right = shortest ? (rightPart(setter, text, this) ?? cellsOf(setter, shortest, line, true)) : [];
    const room = Math.max(right.length > 0 ? width - right.length - 1 : width, 0);
    const whole = quantity === 0 || cellsOf(setter, left.slice(0, quantity), line).length <= room;
    return { left: cellsOf(setter, whole ? left : left.slice(quantity + 1), line), right, room };
  }
}

function linePiece(text: TextLine, region: Region, align: Alignment, scrolls: boolean, trial: Setter): Piece {
  const shortest = text.right?.at(-1);
  if (text.left.length === 0 && !shortest?.length) return emptyPiece(region);
  if (shortest && !rightPart(trial, text, region)) {
    const room = `the ${region.width} columns that it has on line ${region.line + 1}`;
    throw new InputError(`${describe(shortest.join(""))} is never cut, and needs more than ${room}`);
  }
  return new LinePiece(text, region, align, scrolls ? trial : undefined);
}

/** A lone line that flows from the first region into the second, if it is too long for the first. */
function wrappedPieces(text: readonly string[], first: Region, second: Region, align: Alignment, trial: Setter) {
  const split = ({ spell, marks }: Setter) => {
    const letters = spell(text);
    const { cells, next } = breakLine(letters, 0, first.width, marks[first.line]);
    return { top: cells, bottom: joinMarks(letters.slice(next), marks[second.line]) };
  };
  if (split(trial).bottom.length === 0) return undefined;
  return [
    { ...first, kind: "text", draw: (setter) => fit(split(setter).top, first.width, align) },
    { ...second, kind: "text", draw: (setter) => fit(split(setter).bottom, second.width, align) },
  ] satisfies Piece[];
}

/**
 * A piece for each region, from the line of the same index. `trial` spells the text as it would be if it were alone on
 * the screen. Throws if a right part cannot fit.
 */
export function textPieces(
  lines: readonly TextLine[],
  regions: readonly Region[],
  { align, overflow }: { align: Alignment; overflow: Overflow },
  trial: Setter,
): Piece[] {
  const [only] = lines;
  const [first, second] = regions;
  const mayWrap = overflow === "wrap" && lines.length === 1 && only && !only.right && first && second;
  return (
    (mayWrap ? wrappedPieces(only.left, first, second, align, trial) : undefined) ??
    regions.map((region, index) => linePiece(lines[index] ?? NO_TEXT, region, align, overflow === "scroll", trial))
  );
}
