import { bytesOf, type CursorPainting } from "../devices";
import { BLANK_CELL, type Cell } from "../text";
import { isDark, isRight, mustStayLit } from "./compare";
import { Pen } from "./pen";
import { CELLS, WIDTH } from "./routes";
import type { Target } from "./types";

const ALL = Array.from({ length: CELLS }, (_, cell) => cell);
const LINES = [ALL.slice(0, WIDTH), ALL.slice(WIDTH)];

/** The stretches of cells between those that must stay lit. */
function clearableRuns(stays: readonly boolean[]): number[][] {
  const runs: number[][] = [[]];
  for (const cell of ALL) {
    if (stays[cell]) runs.push([]);
    else runs.at(-1)?.push(cell);
  }
  return runs;
}

/** The cheapest of: writing what changed, and doing so after each clear that makes no lit cell blink. */
export function planByCursor(
  { profile, update }: Target,
  painting: CursorPainting,
  shown: readonly (Cell | undefined)[],
  wanted: readonly Cell[],
  cursor: number | undefined,
): { bytes: readonly number[]; cursor: number | undefined } {
  const wantedAt = (cell: number): Cell => wanted[cell] ?? BLANK_CELL;
  const wrong = ALL.map((cell) => !isRight(shown[cell], wantedAt(cell)));
  const changed = ALL.filter((cell) => wrong[cell]);
  if (changed.length === 0) return { bytes: [], cursor };
  if (update === "lines") {
    const lines = LINES.filter((line) => line.some((cell) => wrong[cell]));
    return new Pen(profile, painting, wanted, undefined).paint(lines.flat());
  }

  const pen = (): Pen => new Pen(profile, painting, wanted, cursor);
  const lit = (cell: number): boolean => !isDark(wantedAt(cell));
  const afterClearing = (cleared: readonly number[]): number[] =>
    ALL.filter((cell) => (cleared.includes(cell) ? lit(cell) : wrong[cell]));
  const stays = ALL.map((cell) => mustStayLit(shown[cell], wantedAt(cell)));
  const { clear, clearLine, clearRange } = profile.commands;

  const plans = [pen().paint(changed)];
  // A clear that is also a reset would need its settle time.
  if (clear && !clear.settles && !stays.includes(true)) {
    plans.push(
      pen()
        .send([...bytesOf(clear), ...(painting.afterClear ?? [])], 0)
        .paint(ALL.filter(lit)),
    );
  }
  for (const line of clearLine ? LINES : []) {
    if (line.some((cell) => stays[cell]) || !line.some((cell) => wrong[cell])) continue;
    const clearing = (start: Pen): Pen =>
      start.approach(line).send([...bytesOf(clearLine), ...(painting.afterClearLine ?? [])], line[0] ?? 0);
    const otherLine = changed.filter((cell) => !line.includes(cell));
    plans.push(clearing(pen()).paint(afterClearing(line)), clearing(pen().paint(otherLine)).paint(line.filter(lit)));
  }
  for (const run of clearRange ? clearableRuns(stays) : []) {
    const from = run.find((cell) => wrong[cell]);
    const to = run.findLast((cell) => wrong[cell] && !lit(cell));
    if (from === undefined || to === undefined) continue;
    const bytes = bytesOf(clearRange, { from: from + 1, to: to + 1 });
    plans.push(
      pen()
        .send(bytes, from)
        .paint(afterClearing(ALL.slice(from, to + 1))),
    );
  }
  return plans.reduce((best, plan) => (plan.bytes.length < best.bytes.length ? plan : best));
}
