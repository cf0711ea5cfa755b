import { pattern as readPattern } from "../../lib/common/pattern";
import { font } from "../api";
import { button, div, el } from "../dom";
import { attempt } from "../form/checks";
import { note, type Part, row } from "../form/parts";
import { t } from "../i18n";

const COLUMNS = 5;
/** The eighth row is stored only when it is drawn on, since most displays have seven. */
const ROWS = 8;
const FULL = 0b11111;
const MOVES: Partial<Record<string, readonly [x: number, y: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const bit = (x: number): number => 1 << (COLUMNS - 1 - x);
const drawn = (bits: number): string =>
  bits
    .toString(2)
    .padStart(COLUMNS, "0")
    .replace(/./g, (on) => (on === "1" ? "#" : "."));

/** A glyph to draw: click or drag with a pointer; move with the arrow keys and switch with Space. */
export const dotGrid: Part = {
  fields: [{ name: "pattern" }],
  open(form) {
    const { draft } = form;
    const rows = (): number[] => {
      const stored = attempt(readPattern, draft.get("pattern")) ?? [];
      return Array.from({ length: ROWS }, (_, y) => stored[y] ?? 0);
    };
    const store = (bits: readonly number[]): void =>
      draft.set("pattern", bits.some(Boolean) ? bits.slice(0, bits[ROWS - 1] ? ROWS : ROWS - 1).map(drawn) : "");
    const isLit = (x: number, y: number): boolean => ((rows()[y] ?? 0) & bit(x)) !== 0;
    const paint = (x: number, y: number, lit: boolean): void =>
      store(rows().map((bits, row) => (row !== y ? bits : lit ? bits | bit(x) : bits & ~bit(x))));

    /** What a drag does to the dots that it passes: the same as to its first. */
    let ink = true;
    const dots = Array.from({ length: ROWS * COLUMNS }, (_, index): HTMLButtonElement => {
      const [x, y] = [index % COLUMNS, Math.floor(index / COLUMNS)];
      const dot = el("button", {
        type: "button",
        tabIndex: index === 0 ? 0 : -1,
        ariaLabel: t("grid.dot", { row: y + 1, column: x + 1 }),
      });
      dot.onpointerdown = (event) => {
        if (event.button !== 0) return;
        // A finger is captured by the dot that it lands on, and would enter no other.
        dot.releasePointerCapture(event.pointerId);
        paint(x, y, (ink = !isLit(x, y)));
      };
      dot.onpointerenter = ({ buttons }) => buttons === 1 && paint(x, y, ink);
      // A click with no pointer behind it comes from the keyboard.
      dot.onclick = ({ detail }) => detail === 0 && paint(x, y, !isLit(x, y));
      dot.onfocus = () => dots.forEach((other) => (other.tabIndex = other === dot ? 0 : -1));
      dot.onkeydown = (event) => {
        const move = MOVES[event.key];
        if (!move) return;
        event.preventDefault();
        dots[((y + move[1] + ROWS) % ROWS) * COLUMNS + ((x + move[0] + COLUMNS) % COLUMNS)]?.focus();
      };
      return dot;
    });

    const id = form.idOf("pattern");
    const grid = el("div", { id, className: "pole-grid", role: "group", ariaLabel: t("field.pattern") }, ...dots);
    const builtIn = (): readonly number[] | undefined => font.value?.[draft.text("char").normalize("NFC")];
    const fromFont = button(t("grid.fromFont"), () => store(builtIn() ?? []), "font");
    const tools = div(
      "pole-tools",
      fromFont,
      button(t("grid.invert"), () => store(rows().map((bits, y) => (y < ROWS - 1 ? bits ^ FULL : bits))), "adjust"),
      button(t("grid.clear"), () => store([]), "eraser"),
    );
    const below = note(form.field("pattern"), draft, id, grid);
    void font.load().then(() => form.refresh());
    return {
      element: row(t("field.pattern"), id, div("pole-inline pole-top", grid, tools), below.element),
      refresh() {
        const bits = rows();
        dots.forEach((dot, index) => {
          dot.ariaPressed = String(((bits[Math.floor(index / COLUMNS)] ?? 0) & bit(index % COLUMNS)) !== 0);
        });
        fromFont.disabled = !builtIn();
        below.refresh();
      },
    };
  },
};
