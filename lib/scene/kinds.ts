import { clock } from "./clock";
import type { Figure } from "./content";
import type { Kind } from "./kind";
import { marquee } from "./marquee";
import { text } from "./text";

const KINDS: { [Name in Figure["kind"]]: Kind<Extract<Figure, { kind: Name }>> } = { text, marquee, clock };

export function kindOf(content: Figure): Kind<Figure> {
  return KINDS[content.kind];
}

/** A marquee or clock goes whole, when anything is put over a part of it or its node closes. Text stays. */
export function isMoving({ kind }: Figure): boolean {
  return kind !== "text";
}
