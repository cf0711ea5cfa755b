import type { CodePage, Country } from "../codepages";
import type { Bytes } from "../common/bytes";
import type { Command } from "./command";
import type { GlyphLayout } from "./glyph-layouts";
import type { CommandName, Emulation } from "./names";
import type { Size, Widths } from "./size";

export type Commands = Partial<Record<CommandName, Command>>;

/** A command that selects a page or a national set: the bytes before and after its select byte. */
export interface Selector<Name extends string> {
  lead: string;
  tail?: string;
  /** `user` is a stored font, which only pole-command selects. */
  codes: Partial<Record<Name | "user", number>>;
}

/** A set that is painted by moving a cursor and writing characters. */
export interface CursorPainting {
  by: "cursor";
  /** What must follow `clear` and `clearLine` for the cursor to be at home or at the line's start. */
  afterClear?: Bytes;
  afterClearLine?: Bytes;
  /** `cursorLeft` and `cursorDown` wrap around the edges of the glass. */
  movesWrap?: boolean;
  /** 08 may erase the cell that it lands on, so it only ever lands on one that is written next. */
  leftErases?: boolean;
  /** The manual does not say where the cursor goes from the last cell. */
  lostAfterLastCell?: boolean;
  /** The manual does not say where the cursor is after a clear. */
  lostAfterClear?: boolean;
  /** The same of the end of every line, so a full line does not run on into the next. */
  lostAfterLine?: boolean;
  /** What must end each update that writes characters. */
  afterWriting?: Bytes;
  /** Hides the cursor on the displays that know it. The others may print the code `mayPrint` at the cursor. */
  hideCursor?: { bytes: Bytes; mayPrint: number };
}

/** A set that only takes whole lines. */
export interface LinePainting {
  by: "line";
  /** The manual does not promise that a line is cleared first, so it is padded with spaces. */
  pad: boolean;
  /** Nothing harmless ends a half-received command, so a repaint sends its first line twice. */
  repeatFirst?: boolean;
}

/** A row of seven-segment digits, which takes one number and has lamps that say what it is. */
export interface NumberPainting {
  by: "number";
}

export interface GlyphRules {
  /** How many glyphs the device holds. */
  slots: number;
  /** The lowest and highest code that can show one. */
  codes: readonly [number, number];
  /** Codes between those two that are commands. */
  except?: readonly number[];
  /** Each definition beyond the slots pushes out the oldest. */
  evictsOldest?: boolean;
  /** Takes `code` and `pattern`. */
  define: Command;
  /** Gives one `code` back to the ROM. */
  remove?: Command;
  /**
   * Gives every code back. With neither of the two, new glyphs push the old ones out where the device evicts them.
   * Elsewhere a code gets its own character back as a glyph.
   */
  removeAll?: Bytes;
  /** Takes `on`. */
  enable?: Command;
}

export interface PrinterRules {
  select: Bytes;
  deselect: Bytes;
  /** What the display takes for its own while it passes data on. */
  wake: Bytes;
  /** The first byte of `wake` is passed on when it is sent twice. */
  doubled?: boolean;
  /** Other commands that the display obeys in the middle of the printer's data. */
  obeyed?: readonly Bytes[];
}

/** A command set as one model speaks it. */
export interface Dialect {
  /** The section of the model's manual. */
  section?: string;
  commands: Commands;
  painting: CursorPainting | LinePainting | NumberPainting;
  /** The first bytes at each connect, ending in a reset where the set has one. */
  opening: Bytes;
  /** Gets the device out of a half-received command and out of pass-through, with no change on the glass. */
  resync: Bytes;
  /** What goes before `opening` to undo a changed attention code. Without it, the change is followed. */
  restoreAttention?(changed: Bytes): Bytes;
  pages?: Selector<CodePage>;
  countries?: Selector<Country>;
  /** One command selects a page or a national set, so only one of them is in force at a time. */
  pageOrCountry?: boolean;
  /** Keeps `auto` to this one page, or to ASCII. Without a selector it is CP437 unless stated here. */
  defaultPage?: CodePage | "ascii";
  /** The only pages that `codePage` may name, where the set has no selector and the ROM is known. */
  romPages?: readonly CodePage[];
  /** ASCII codes that show something else, or nothing reliable, by page. */
  romQuirks?: Partial<Record<CodePage | "ascii", Readonly<Record<number, string | undefined>>>>;
  glyphs?: Partial<Record<GlyphLayout, GlyphRules>>;
  /** What `glyphLayout: auto` means; with none, no glyphs. */
  glyphLayout?: GlyphLayout;
  /** Glyphs may go to the EEPROM, so only those that the user defined are downloaded. */
  userGlyphsOnly?: boolean;
  printer?: PrinterRules;
  /** Where the size differs from the model's. */
  widths?: Widths;
  /** For each line, the characters that join the cell before them. */
  marks?: readonly string[];
  /** What the manual leaves open, and what is done about it. */
  assumed?: readonly string[];
}

export interface Model {
  title: string;
  /** Two lines of 20 cells, unless stated. */
  widths?: Widths;
  /** What `size` may be, for a model that comes in several. */
  sizes?: readonly Size[];
  /** What these properties of the config node mean when they are absent, where the model has values of its own. */
  defaults?: { baudRate?: number; parity?: "odd" | "even"; settle?: number };
  /** For a clone: the model whose emulator reads its bytes. */
  emulator?: string;
  /** The default first. */
  emulations: Partial<Record<Emulation, Dialect>>;
  /** Commands that the model takes in every emulation. */
  commands?: Commands;
  /** What `update: auto` means; `cells` unless stated. */
  update?: "lines";
  /** Paragraphs for its part of the Devices page. */
  notes?: readonly string[];
  assumed?: readonly string[];
}

/** A model in one emulation. */
export interface Profile extends Dialect {
  model: string;
  emulation: Emulation;
  /** The model to give to `createEmulator`. */
  emulator: string;
  /** The one statement of the display's size. */
  widths: Widths;
  marks: readonly string[];
}
