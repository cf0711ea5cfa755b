import type { Device } from "./device";
import type { LayoutName } from "./glyph-layouts";
import type { Mode } from "./screen";

export type Bytes = readonly number[];

/** What the newest argument byte does to a command. `ended`: the command is complete, and that byte is no part of it. */
export type Verdict = "more" | "done" | "ended" | "invalid";
export type Syntax = (args: Bytes, device: Device) => Verdict;

export interface Command {
  name: string | ((device: Device) => string);
  /** Absent where the command is its code alone. */
  syntax?: Syntax;
  run: (device: Device, args: Bytes) => void;
  /** It writes the EEPROM. */
  stored?: boolean;
  /** String mode does not block it. */
  inStringMode?: boolean;
  /** It chooses where bytes go, so the display hears it during pass-through and the printer never does. */
  routes?: boolean;
  /** Its text shows as it arrives, so `run` must bear repeating. */
  live?: boolean;
}

/** Commands by their codes in hex, as the manuals print them. `x1 x2` stands for the attention code. */
export type Table = Readonly<Record<string, Command>>;

/** One emulation of one model. */
export interface Profile {
  commands: Table;
  /** What is heard while only the printer is selected; by default, the commands that route. */
  whilePrinting?: Table;
  /** What becomes of a byte outside any command; by default a character is shown. */
  looseBytes?: "dropped" | "printed";
  attention?: readonly [number, number];
  /** At power-up; overwrite mode and no cursor by default. */
  mode?: Mode;
  cursorVisible?: boolean;
  /** Cells on each line; 20 by default. */
  widths?: readonly [number, number];
  glyphLayout?: LayoutName;
  repaints?: boolean;
  /** `ascii` has no upper half unless the options name a page; `lcd` is the same, with that model's oddities. */
  rom?: "ascii" | "lcd";
}

export type Model = Readonly<Record<string, Profile>>;

/** A profile with more commands, or with other meanings for some codes. */
export function extend(profile: Profile, commands: Table, traits?: Partial<Profile>): Profile {
  return { ...profile, ...traits, commands: { ...profile.commands, ...commands } };
}

/** A model whose every emulation also takes the given commands. */
export function inEveryEmulation(commands: Table, model: Model): Model {
  return Object.fromEntries(Object.entries(model).map(([name, profile]) => [name, extend(profile, commands)]));
}
