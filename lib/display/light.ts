import type { Wanted } from "../planner";
import { BLANK_CELL, encodeLetters, type Slot } from "../text";
import { lettersOf, type Screen } from "./composer";
import type { Device } from "./device";

/** How the glass is lit, apart from what it says. */
export interface Light {
  /** 0 to 4. */
  level: number;
  /** The last level above 0. */
  lastLit: number;
  /** When the whole glass began to blink. */
  blinkingSince: number | undefined;
}

/** Milliseconds lit, and then as many dark. */
const BLINK = 500;

/**
 * The cells and settings for a screen under a light, and when they next change by blinking. What the device cannot do
 * is done here: blinking and switching off by dark cells, and reverse not at all.
 */
export function illuminate(
  screen: Screen,
  light: Light,
  device: Device,
  slots: readonly Slot[],
  now: number,
  mayBlink: boolean,
): { wanted: Wanted; changesAt: number } {
  const { commands } = device.profile;
  const encoded = encodeLetters(lettersOf(screen), screen.typeface, device.repertoire, slots, now);
  const entries = screen.cells.flatMap((line) => line.filter(({ entry }) => entry)).map(({ entry }) => entry);
  const on = light.level > 0;
  const blinks = mayBlink && on;
  const allBlink = light.blinkingSince !== undefined || (entries.length > 0 && entries.every((entry) => entry?.blink));
  const blink = blinks && allBlink && commands.blink !== undefined;

  let changesAt = Infinity;
  const cells = screen.cells.map((line) =>
    line.map(({ letter, entry }) => {
      if (!entry || !on) return BLANK_CELL;
      const since = blinks && !blink ? (light.blinkingSince ?? (entry.blink ? entry.since : undefined)) : undefined;
      if (since !== undefined) {
        const phase = Math.floor((now - since) / BLINK + 1e-6);
        changesAt = Math.min(changesAt, since + (phase + 1) * BLINK);
        if (phase % 2 === 1) return BLANK_CELL;
      }
      return encoded.cellOf(letter, entry.reverse === true && commands.reverse !== undefined);
    }),
  );
  return {
    wanted: { pair: screen.typeface.pair, brightness: light.lastLit, blink, cells, glyphs: encoded.glyphs },
    changesAt,
  };
}
