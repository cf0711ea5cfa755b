import type { Clock } from "../../common/clock";
import { createEmulator, type Emulator, type Glass } from "../../emulator";
import { samePattern, type Slot } from "../../text";
import { ByteLog, type LoggedBytes } from "./byte-log";
import type { Settings } from "../settings";

/** What the display shows if it is as its manual says: an emulator that is given every byte really sent. */
export class Mirror {
  private readonly log = new ByteLog();
  private written = 0;
  private readonly emulator: Emulator;
  private readonly drawn = new Map<number, Slot>();

  constructor(
    { profile, fonts }: Settings,
    private readonly clock: Clock,
  ) {
    this.emulator = createEmulator({
      ...fonts,
      model: profile.emulator,
      widths: profile.widths,
      emulation: profile.emulation,
      glyphLayout: fonts.glyphLayout === "none" ? undefined : fonts.glyphLayout,
      onEvent: (event) => this.log.add(event, clock.wall()),
    });
  }

  /** How many have been sent. */
  get bytes(): number {
    return this.written;
  }

  entries(): LoggedBytes[] {
    return this.log.entries();
  }

  write(bytes: Buffer): void {
    this.written += bytes.length;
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

  takeReply(): Buffer {
    return Buffer.from(this.emulator.takeReply());
  }
}
