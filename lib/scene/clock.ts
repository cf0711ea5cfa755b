import { graphemes } from "../text";
import type { ClockFace } from "./content";
import { type DatePattern, datePattern } from "../time";
import type { Kind } from "./kind";
import { cellsOf, fit, goesOn } from "./layout";

/** What a clock shows, kept until its next tick. */
class Hands {
  private readonly pattern: DatePattern;
  /** Milliseconds. */
  readonly tick: number;
  private shown = { tick: NaN, text: [] as string[] };

  constructor({ format, locale, timezone }: ClockFace) {
    this.pattern = datePattern(format, { locale, timezone });
    this.tick = this.pattern.fine ? 100 : 1000;
  }

  textAt(wall: number): readonly string[] {
    const tick = Math.floor(wall / this.tick);
    if (tick !== this.shown.tick) this.shown = { tick, text: graphemes(this.pattern.format(tick * this.tick)) };
    return this.shown.text;
  }
}

const running = new WeakMap<ClockFace, Hands>();

function handsOf(face: ClockFace): Hands {
  let hands = running.get(face);
  if (!hands) running.set(face, (hands = new Hands(face)));
  return hands;
}

export const clock: Kind<ClockFace> = {
  draw(content, setter, { wall }) {
    const text = handsOf(content).textAt(wall);
    let cut = false;
    const rows = content.regions.map(({ line, width }) => {
      const cells = cellsOf(setter, text, line);
      cut ||= goesOn(cells, width);
      return fit(cells, width, content.align);
    });
    return { rows, cut };
  },
  // It is looked at every second, even if it shows only minutes. That is how a jump of the system clock is noticed.
  changesIn(content, { wall }) {
    const { tick } = handsOf(content);
    return (Math.floor(wall / tick) + 1) * tick - wall;
  },
};
