import { distinctWords, type Letter, visualOrder } from "../text";
import { breakLine, cellsOf, fit, windowOn } from "./layout";
import type { Alignment, Moment, Piece, Region, Setter } from "./types";

export const DIRECTIONS = ["left", "right", "up", "down"] as const;
export type Direction = (typeof DIRECTIONS)[number];

export interface Marquee {
  /** The graphemes of each line of the text. */
  lines: readonly (readonly string[])[];
  direction: Direction;
  /** Steps a second. */
  speed: number;
  /** For `up` and `down`. */
  align: Alignment;
}

/** How a marquee moves through its regions. A pass starts as the text comes in, and ends once it has left. */
interface Motion {
  steps(setter: Setter): number;
  draw(setter: Setter, step: number, region: Region, index: number): Letter[];
}

function sideways({ lines, direction }: Marquee, regions: readonly Region[]): Motion {
  // On one line, the lines of a text follow each other.
  const texts = regions.length > 1 ? lines : [lines.flatMap((line, index) => (index > 0 ? [" ", ...line] : line))];
  const strip = (setter: Setter, { line }: Region, index: number): Letter[] =>
    cellsOf(setter, texts[index] ?? [], line);
  return {
    steps: (setter) => Math.max(...regions.map((region, index) => strip(setter, region, index).length + region.width)),
    draw(setter, step, region, index) {
      const letters = visualOrder(strip(setter, region, index));
      return windowOn(
        letters,
        direction === "left" ? step + 1 - region.width : letters.length - step - 1,
        region.width,
      );
    },
  };
}

/** A glass cannot move by less than a line, so the text is wrapped into rows that take each other's place. */
function vertical({ lines, direction, align }: Marquee, regions: readonly Region[]): Motion {
  const narrowest = regions.reduce((a, b) => (b.width < a.width ? b : a));
  const rows = ({ spell, marks }: Setter): Letter[][] =>
    lines.flatMap((line) => {
      const letters = spell(line);
      const wrapped: Letter[][] = [];
      let from = 0;
      do {
        const { cells, next } = breakLine(letters, from, narrowest.width, marks[narrowest.line]);
        wrapped.push(cells);
        from = next;
      } while (from < letters.length);
      return wrapped;
    });
  return {
    steps: (setter) => rows(setter).length + regions.length,
    draw(setter, step, { width }, index) {
      const all = rows(setter);
      const row = direction === "up" ? step - (regions.length - 1) + index : all.length - 1 - step + index;
      return fit(all[row] ?? [], width, align);
    },
  };
}

/** The step is read from the time, so a slow line drops steps and never lags. `passTime` is in milliseconds. */
export function marqueePieces(
  marquee: Marquee,
  regions: readonly Region[],
  trial: Setter,
): { pieces: Piece[]; passTime: number } {
  const motion = (["left", "right"].includes(marquee.direction) ? sideways : vertical)(marquee, regions);
  const steps = motion.steps(trial);
  const stepTime = 1000 / marquee.speed;
  // The allowance keeps a timer that fires exactly on a step from being rounded down to the one before.
  const stepAt = ({ elapsed }: Moment): number => Math.floor(elapsed / stepTime + 1e-6);
  const passing = distinctWords(marquee.lines);
  return {
    passTime: steps * stepTime,
    pieces: regions.map((region, index) => ({
      ...region,
      kind: "marquee",
      passing,
      draw: (setter, moment) => motion.draw(setter, stepAt(moment) % steps, region, index),
      changesIn: (moment) => (stepAt(moment) + 1) * stepTime - moment.elapsed,
    })),
  };
}
