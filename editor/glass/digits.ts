import { LAMPS } from "../../lib/common/words";
import type { GlassView } from "../../nodes/admin/wire";
import { el } from "../dom";
import { t } from "../i18n";

/** Everything is measured in strokes' widths. A digit has room for its point at the right. */
const DIGIT = { pitch: 9, width: 5.5, height: 10, slant: 0.08 };
const HEIGHT = 13;

/** The line's width over its height. */
export const digitsRatio = (digits: number): number => (digits * DIGIT.pitch) / HEIGHT;

const RED = "255 72 56";
const UNLIT = 0.09;

/** Each segment's two ends, as parts of a digit's width and height. */
const SEGMENTS = {
  a: [0, 0, 1, 0],
  b: [1, 0, 1, 0.5],
  c: [1, 0.5, 1, 1],
  d: [0, 1, 1, 1],
  e: [0, 0.5, 0, 1],
  f: [0, 0, 0, 0.5],
  g: [0, 0.5, 1, 0.5],
} as const;

const LIT: Record<string, string> = {
  0: "abcdef",
  1: "bc",
  2: "abdeg",
  3: "abcdg",
  4: "bcfg",
  5: "acdfg",
  6: "acdefg",
  7: "abc",
  8: "abcdefg",
  9: "abcdfg",
  "-": "g",
};

/** Paints a row of seven-segment digits across a canvas, or only their unlit segments. */
export function paintDigits(canvas: HTMLCanvasElement, glass: GlassView | undefined, digits: number): void {
  const context = canvas.getContext("2d");
  if (!context || canvas.width === 0) return;
  const unit = canvas.width / (digits * DIGIT.pitch);
  context.resetTransform();
  context.clearRect(0, 0, canvas.width, canvas.height);
  context.lineCap = "round";
  const stroke = (isLit: boolean, width: number, [x1 = 0, y1 = 0, x2 = 0, y2 = 0]: readonly number[]): void => {
    context.beginPath();
    context.moveTo(x1, y1);
    context.lineTo(x2, y2);
    context.lineWidth = width;
    context.strokeStyle = `rgb(${RED} / ${isLit ? 1 : UNLIT})`;
    context.stroke();
  };
  for (let at = 0; at < digits; at++) {
    const cell = glass?.cells[0]?.[at];
    context.setTransform(unit, 0, -DIGIT.slant * unit, unit, (at * DIGIT.pitch + 1.7) * unit, 1.5 * unit);
    for (const [name, [x1, y1, x2, y2]] of Object.entries(SEGMENTS)) {
      // Each stops short of its corners, so that the segments stand apart.
      const [dx, dy] = x1 === x2 ? [0, 0.9] : [0.9, 0];
      const ends = [x1 * DIGIT.width + dx, y1 * DIGIT.height + dy, x2 * DIGIT.width - dx, y2 * DIGIT.height - dy];
      stroke(LIT[cell?.char ?? ""]?.includes(name) === true, 1, ends);
    }
    const point = DIGIT.width + 1.6;
    stroke(cell?.period === true, 1.3, [point, DIGIT.height, point + 0.01, DIGIT.height]);
  }
}

export const lampLabel = (lamp: string): string => t(`word.lamp.${lamp}`);

/** The four lamps under the digits, each with its label. */
export function lampRow(lit: readonly string[]): HTMLElement {
  const row = el("div", { className: "pole-lamps" });
  row.append(
    ...LAMPS.map((lamp) =>
      el("span", { className: lit.includes(lamp) ? "pole-lit" : "", textContent: lampLabel(lamp) }),
    ),
  );
  return row;
}
