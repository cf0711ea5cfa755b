import { graphemes } from "../text";
import type { TextLine } from "./text";
import type { Region } from "./types";

/** A text's lines. A trailing line end starts no line. */
export function splitLines(text: string): string[] {
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/);
  return lines.length > 1 && lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

/** The last tab parts a line into left and right; any other is a space. */
export function textLine(line: string): TextLine {
  const tab = line.lastIndexOf("\t");
  return tab < 0
    ? { left: graphemes(line) }
    : { left: graphemes(line.slice(0, tab)), right: [graphemes(line.slice(tab + 1))] };
}

export function wholeLines(widths: readonly number[]): Region[] {
  return widths.map((width, line) => ({ line, start: 0, width }));
}
