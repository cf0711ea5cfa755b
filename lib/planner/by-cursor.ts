import { bytesOf } from "../devices";
import { type Changes, LIT, STAYS, WRONG } from "./changes";
import type { Moves } from "./moves";
import { Pen } from "./pen";

const cheaper = (best: Pen, other: Pen): Pen => (other.bytes.length < best.bytes.length ? other : best);

/** Writes each line that has changed, whole, and trusts no earlier cursor. */
export function planWholeLines(moves: Moves, changes: Changes, cursor: number | undefined): Pen {
  const cells: number[] = [];
  for (let start = 0; start < moves.cells; start += moves.width) {
    if (changes.count(WRONG, start, start + moves.width) === 0) continue;
    for (let cell = start; cell < start + moves.width; cell++) cells.push(cell);
  }
  return new Pen(moves, changes.wanted, cells.length > 0 ? undefined : cursor).paint(cells);
}

/** The cheapest of: writing what changed, and doing so after each clear that makes no lit cell blink. */
export function planByCursor(moves: Moves, changes: Changes, cursor: number | undefined): Pen {
  const { clear, clearLine, width, cells } = moves;
  const pen = (): Pen => new Pen(moves, changes.wanted, cursor);
  const changed = changes.list(WRONG);
  let best = pen().paint(changed);
  /** A plan is worked out only if it can win: it takes its clear, and a byte for each cell that is then to be written. */
  const canWin = (clearBytes: number, start: number, end: number): boolean =>
    clearBytes + changed.length - changes.count(WRONG, start, end) + changes.count(LIT, start, end) < best.bytes.length;

  if (clear && changes.count(STAYS) === 0 && canWin(clear.length, 0, cells)) {
    best = cheaper(best, pen().send(clear, 0).paint(changes.list(LIT)));
  }
  for (let start = 0, end = width; clearLine && start < cells; start = end, end += width) {
    if (changes.count(STAYS, start, end) > 0 || changes.count(WRONG, start, end) === 0) continue;
    if (!canWin(clearLine.length, start, end)) continue;
    const first = pen().approachLine(start).send(clearLine, start);
    best = cheaper(best, first.paint(changes.list(WRONG, LIT, start, end)));
    const last = pen().paint(changes.list(WRONG, 0, start, end));
    best = cheaper(
      best,
      last
        .approachLine(start)
        .send(clearLine, start)
        .paint(changes.list(0, LIT, start, end)),
    );
  }
  const { clearRange } = moves.profile.commands;
  for (const [start, end] of clearRange ? clearableSpans(changes, cells) : []) {
    const bytes = bytesOf(clearRange, { from: start + 1, to: end });
    if (!canWin(bytes.length, start, end)) continue;
    best = cheaper(
      best,
      pen()
        .send(bytes, start)
        .paint(changes.list(WRONG, LIT, start, end)),
    );
  }
  return best;
}

/** Between the cells that must stay lit: each span from the first wrong cell to the last that must go dark. */
function clearableSpans(changes: Changes, cells: number): [start: number, end: number][] {
  const spans: [number, number][] = [];
  let start: number | undefined;
  let end = 0;
  for (let cell = 0; cell <= cells; cell++) {
    if (cell === cells || changes.is(STAYS, cell)) {
      if (start !== undefined && end > start) spans.push([start, end]);
      start = undefined;
    } else if (changes.is(WRONG, cell)) {
      start ??= cell;
      if (!changes.is(LIT, cell)) end = cell + 1;
    }
  }
  return spans;
}
