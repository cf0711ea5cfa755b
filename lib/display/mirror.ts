import type { Clock } from "../common/clock";
import { createEmulator, type Emulator, type EmulatorEvent, type Glass } from "../emulator";
import { samePattern, type Slot } from "../text";
import type { Settings } from "./settings";

export interface LoggedBytes extends EmulatorEvent {
  /** Counts up through the display's life. */
  id: number;
  /** The system clock. */
  time: number;
}

const LOG_LENGTH = 100;

/** What the display shows if it is as its manual says: an emulator that is given every byte really sent. */
export class Mirror {
  private readonly emulator: Emulator;
  private readonly drawn = new Map<number, Slot>();
  private readonly events: LoggedBytes[] = [];
  private logged = 0;

  constructor(
    { profile, fonts }: Settings,
    private readonly clock: Clock,
  ) {
    this.emulator = createEmulator({
      ...fonts,
      model: profile.model,
      emulation: profile.emulation,
      glyphLayout: fonts.glyphLayout === "none" ? undefined : fonts.glyphLayout,
      onEvent: ({ kind, name, bytes, stored }) => {
        // A receipt is none of the log's business, and would flush it.
        if (kind === "printer" && this.events.at(-1)?.kind === "printer") return;
        this.events.push({
          kind,
          name,
          bytes: kind === "printer" ? [] : bytes,
          stored,
          id: ++this.logged,
          time: clock.wall(),
        });
        if (this.events.length >= 2 * LOG_LENGTH) this.events.splice(0, LOG_LENGTH);
      },
    });
  }

  write(bytes: Buffer): void {
    this.emulator.write(bytes, this.clock.now());
  }

  /** The emulator sees only dots; this tells which characters they stand for. */
  name(glyphs: readonly Slot[]): void {
    for (const glyph of glyphs) this.drawn.set(glyph.code, glyph);
  }

  glass(): Glass {
    const glass = this.emulator.read(this.clock.now());
    glass.cells.forEach((cells, line) => {
      if (!cells.some(({ dots }) => dots)) return;
      const named = cells.map((cell) => {
        const glyph = this.drawn.get(cell.code);
        return glyph && samePattern(cell.dots?.slice(0, 7), glyph.pattern?.slice(0, 7))
          ? { ...cell, char: glyph.char }
          : cell;
      });
      glass.cells[line] = named;
      glass.lines[line] = named
        .map(({ char, period, comma }) => char + (period ? (comma ? ";" : ".") : comma ? "," : ""))
        .join("");
    });
    return glass;
  }

  /** The latest commands and texts, the oldest first. */
  log(): LoggedBytes[] {
    return this.events.slice(-LOG_LENGTH);
  }

  takeReply(): Buffer {
    return Buffer.from(this.emulator.takeReply());
  }
}
