import type { Letter, Speller } from "../text";

export const LAYERS = ["idle", "main", "alert"] as const;
export type Layer = (typeof LAYERS)[number];

export const ALIGNMENTS = ["left", "center", "right"] as const;
export type Alignment = (typeof ALIGNMENTS)[number];

/** A stretch of one line. Lines and columns count from 0. */
export interface Region {
  line: number;
  start: number;
  width: number;
}

/** How text becomes cells on one display. */
export interface Setter {
  spell: Speller;
  /** For each line, the characters that join the cell before them. */
  marks: readonly string[];
}

export interface Moment {
  /** Milliseconds since the content was put there. */
  elapsed: number;
  /** The system clock. */
  wall: number;
}

/** What one message puts on one line. */
export interface Piece extends Region {
  /** `empty` holds nothing, and lets a lower layer show. */
  kind: "text" | "marquee" | "clock" | "empty";
  /** As many letters as the piece is wide. */
  draw(setter: Setter, moment: Moment): Letter[];
  /** Milliseconds until it next looks different; never, if absent. */
  changesIn?(moment: Moment): number;
  /** The graphemes that will pass through it, so that they keep one spelling on the way. */
  passing?: readonly string[];
}

/** What one message puts on a layer. */
export interface Content {
  layer: Layer;
  pieces: readonly Piece[];
  blink?: boolean | undefined;
  reverse?: boolean | undefined;
  /** The language of the message's own locale, if it has one. */
  language?: string | undefined;
  /** Milliseconds until it is removed. */
  duration?: number | undefined;
  /** A marquee's passes: milliseconds until they end, and whom to tell. */
  passes?: { duration: number; onEnd(): void } | undefined;
  /** Whose closing removes it. */
  owner?: object | undefined;
}
