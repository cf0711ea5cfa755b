import { BLANK, type Letter } from "../text";
import { type Content, type Layer, LAYERS, type Piece, type Setter } from "./types";

/** Content that is on a layer. */
export interface Entry extends Content {
  since: number;
}

/** A piece with its entry. Each cell belongs to the last one that was put over it. */
interface Placed {
  piece: Piece;
  entry: Entry;
}

type Sheet = (Placed | undefined)[][];

export interface SceneCell {
  letter: Letter;
  /** Whose text it is, unless it is padding. */
  entry: Entry | undefined;
}

const DARK: SceneCell = { letter: BLANK, entry: undefined };

const holds = (placed: Placed | undefined): placed is Placed => placed !== undefined && placed.piece.kind !== "empty";

function inLanguage(setter: Setter, language: string | undefined): Setter {
  return language ? { ...setter, spell: (text, narrow) => setter.spell(text, narrow, language) } : setter;
}

function endOf({ since, duration = Infinity, passes }: Entry): number {
  return since + Math.min(duration, passes?.duration ?? Infinity);
}

/** What should show at any time: three layers of pieces, and when each is to go. It holds no timer. */
export class Scene {
  private readonly sheets: Record<Layer, Sheet>;
  private welcome: Placed[] = [];
  private mainUntil = Infinity;

  /** `idleAfter` is in milliseconds. */
  constructor(
    readonly widths: readonly number[],
    private readonly idleAfter = Infinity,
  ) {
    const sheet = (): Sheet => widths.map((width) => new Array<Placed | undefined>(width).fill(undefined));
    this.sheets = { idle: sheet(), main: sheet(), alert: sheet() };
  }

  /** Sets what shows on the lines of the idle layer that hold nothing else. */
  setWelcome(pieces: readonly Piece[]): void {
    const entry: Entry = { layer: "idle", pieces, since: 0 };
    this.welcome = pieces.map((piece) => ({ piece, entry }));
  }

  put(content: Content, now: number): Entry {
    const entry = { since: now, ...content };
    for (const piece of content.pieces) {
      // A field does not share its line with a marquee or a clock.
      this.removeMoving(content.layer, piece.line);
      this.sheets[content.layer][piece.line]?.fill({ piece, entry }, piece.start, piece.start + piece.width);
    }
    if (content.layer === "main") this.mainUntil = now + this.idleAfter;
    return entry;
  }

  /** Removes a marquee or clock from a line, and says whether there was one. */
  removeMoving(layer: Layer, line: number): boolean {
    const cells = this.sheets[layer][line];
    const kind = cells?.[0]?.piece.kind;
    if (kind !== "marquee" && kind !== "clock") return false;
    cells?.fill(undefined);
    return true;
  }

  removeWhere(test: (entry: Entry) => boolean): void {
    for (const cells of Object.values(this.sheets).flat()) {
      cells.forEach((placed, column) => {
        if (placed && test(placed.entry)) cells[column] = undefined;
      });
    }
  }

  /** Whether anything of an entry is left: of its text, or, if it only emptied lines, of those. */
  has(entry: Entry): boolean {
    const hasText = entry.pieces.some(({ kind }) => kind !== "empty");
    return this.sheets[entry.layer].some((cells) =>
      cells.some((placed) => placed?.entry === entry && (!hasText || holds(placed))),
    );
  }

  /** The highest layer that holds anything. */
  layer(): Layer {
    return LAYERS.findLast((layer) => this.sheets[layer].some((cells) => cells.some(holds))) ?? "idle";
  }

  covers(layer: Layer): boolean {
    return LAYERS.indexOf(this.layer()) > LAYERS.indexOf(layer);
  }

  /** When something is next to be removed, on any layer. */
  nextExpiry(): number {
    let next = Infinity;
    for (const layer of LAYERS) {
      for (const { entry } of distinct(this.sheets[layer])) {
        next = Math.min(next, endOf(entry), layer === "main" ? this.mainUntil : Infinity);
      }
    }
    return next;
  }

  /** Removes what has had its time, and returns the marquees among it that ran all their passes. */
  expire(now: number): Entry[] {
    const finished = new Set<Entry>();
    this.removeWhere((entry) => {
      const end = Math.min(endOf(entry), entry.layer === "main" ? this.mainUntil : Infinity);
      if (end <= now && end === entry.since + (entry.passes?.duration ?? Infinity)) finished.add(entry);
      return end <= now;
    });
    return [...finished];
  }

  /** When a marquee or clock that shows next moves. */
  nextMove(now: number, wall: number): number {
    let next = Infinity;
    for (const { piece, entry } of distinct(this.showing())) {
      next = Math.min(next, now + (piece.changesIn?.({ elapsed: now - entry.since, wall }) ?? Infinity));
    }
    return next;
  }

  /** The texts that are moving through the screen. */
  passing(): (readonly string[])[] {
    return distinct(this.showing()).flatMap(({ piece }) => (piece.passing ? [piece.passing] : []));
  }

  draw(setter: Setter, now: number, wall: number): SceneCell[][] {
    return this.showing().map((cells) => {
      let drawn: { placed: Placed; letters: Letter[] } | undefined;
      return cells.map((placed, column) => {
        if (!holds(placed)) return DARK;
        const { piece, entry } = placed;
        if (drawn?.placed !== placed) {
          drawn = {
            placed,
            letters: piece.draw(inLanguage(setter, entry.language), { elapsed: now - entry.since, wall }),
          };
        }
        const letter = drawn.letters[column - piece.start] ?? BLANK;
        return letter === BLANK ? DARK : { letter, entry };
      });
    });
  }

  private showing(): Sheet {
    const layer = this.layer();
    const sheet = this.sheets[layer];
    if (layer !== "idle") return sheet;
    return sheet.map((cells, line) => (cells.some(holds) ? cells : cells.map(() => this.welcome[line])));
  }
}

/** The pieces of a sheet that hold something; one that a field has split may come twice. */
function distinct(sheet: Sheet): Placed[] {
  const found: Placed[] = [];
  for (const cells of sheet) {
    for (const placed of cells) if (holds(placed) && placed !== found.at(-1)) found.push(placed);
  }
  return found;
}
