import { bytesOf, type LinePainting, type Profile } from "../devices";
import type { Cell } from "../text";
import { isDark, isRight, mustStayLit } from "./compare";

/** A line's codes as a string, which is how `bytesOf` takes text. */
function codesOf(cells: readonly Cell[], pad: boolean): string {
  const end = pad ? cells.length : cells.findLastIndex((cell) => !isDark(cell)) + 1;
  return String.fromCharCode(...cells.slice(0, end).flatMap(({ code, mark }) => (mark ? [code, mark] : [code])));
}

/** The cheapest of: the lines that changed, both lines in one command, and a clear first. */
export function planByLine(
  { commands }: Profile,
  { pad }: LinePainting,
  shown: readonly (readonly (Cell | undefined)[])[],
  wanted: readonly (readonly Cell[])[],
): number[] {
  const written = (choose: (cells: readonly Cell[], line: number) => boolean): number[] =>
    wanted.flatMap((cells, line) =>
      choose(cells, line) ? bytesOf(commands.writeLine, { line: line + 1, text: codesOf(cells, pad) }) : [],
    );
  const differs = (cells: readonly Cell[], line: number): boolean =>
    cells.some((cell, column) => !isRight(shown[line]?.[column], cell));

  const plans = [written(differs)];
  if (commands.writeScreen && wanted.every(differs)) {
    plans.push(bytesOf(commands.writeScreen, { text: codesOf(wanted.flat(), true) }));
  }
  const nothingStays = wanted.every((cells, line) => cells.every((cell, at) => !mustStayLit(shown[line]?.[at], cell)));
  if (commands.clear && nothingStays) {
    plans.push([...bytesOf(commands.clear), ...written((cells) => !cells.every(isDark))]);
  }
  return plans.reduce((best, plan) => (plan.length < best.length ? plan : best));
}
