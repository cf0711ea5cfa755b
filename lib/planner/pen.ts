import type { Bytes } from "../common/bytes";
import { bytesOf, type CursorPainting, type Profile } from "../devices";
import { BLANK_CELL, type Cell } from "../text";
import { CELLS, type Routes, routesOf } from "./routes";

/** Writes one candidate plan, following the cursor as it goes. */
export class Pen {
  readonly bytes: number[] = [];
  private readonly routes: Routes;
  private reverse = false;

  constructor(
    private readonly profile: Profile,
    private readonly painting: CursorPainting,
    private readonly wanted: readonly Cell[],
    public cursor: number | undefined,
  ) {
    this.routes = routesOf(profile, painting);
  }

  /** Writes the cells, given in ascending order, in one round of the glass that starts where that is cheapest. */
  paint(cells: readonly number[]): this {
    let first = 0;
    let lowest = Infinity;
    cells.forEach((cell, index) => {
      // Starting here adds the way from the cursor, and saves the way from the cell before.
      const cost = this.cost(this.cursor, cell) - this.cost(this.after(cells.at(index - 1) ?? cell), cell);
      if (cost < lowest) [first, lowest] = [index, cost];
    });
    for (const cell of [...cells.slice(first), ...cells.slice(0, first)]) {
      if (this.gap(this.cursor, cell) > this.routes(this.cursor, cell).length) this.moveTo(cell);
      while (this.cursor !== undefined && this.cursor !== cell) this.write(this.cursor);
      this.write(cell);
    }
    // Reverse is off between plans and during clears.
    this.setReverse(false);
    return this;
  }

  /** Moves to the nearest of some cells. */
  approach(cells: readonly number[]): this {
    const distance = (cell: number): number => this.routes(this.cursor, cell).length;
    this.moveTo(cells.reduce((nearest, cell) => (distance(cell) < distance(nearest) ? cell : nearest)));
    return this;
  }

  /** Sends a command that leaves the cursor on a cell. */
  send(bytes: Bytes, cursor: number): this {
    this.bytes.push(...bytes);
    this.cursor = cursor;
    return this;
  }

  private moveTo(cell: number): void {
    this.send(this.routes(this.cursor, cell), cell);
  }

  private write(index: number): void {
    const { code, reverse } = this.wanted[index] ?? BLANK_CELL;
    this.setReverse(reverse);
    this.bytes.push(code);
    this.cursor = this.after(index);
  }

  private setReverse(on: boolean): void {
    if (on !== this.reverse) this.bytes.push(...bytesOf(this.profile.commands.reverse, { on }));
    this.reverse = on;
  }

  private after(cell: number): number | undefined {
    return cell < CELLS - 1 ? cell + 1 : this.painting.lostAfterLastCell ? undefined : 0;
  }

  /** How many cells must be written again to get from one cell to another without a move. */
  private gap(from: number | undefined, to: number): number {
    if (from === undefined || (to < from && this.painting.lostAfterLastCell)) return Infinity;
    return (to - from + CELLS) % CELLS;
  }

  private cost(from: number | undefined, to: number): number {
    return Math.min(this.gap(from, to), this.routes(from, to).length);
  }
}
