import { parseArt, type Rows } from "./art";
import { ASCII } from "./ascii";
import { SYMBOLS } from "./symbols";

let glyphs: Map<string, Rows> | undefined;

function font(): Map<string, Rows> {
  return (glyphs ??= new Map([ASCII, SYMBOLS].flatMap((art) => [...parseArt(art)])));
}

/** The seven rows of one NFC character from the top, bit 4 leftmost; the same array on every call. */
export function glyphFor(char: string): readonly number[] | undefined {
  return font().get(char);
}

export function fontCharacters(): string[] {
  return [...font().keys()];
}
