import type { GlassView } from "../../nodes/admin/wire";
import { font } from "../api";
import { el } from "../dom";
import { LINE_RATIO, paintLine } from "./paint";

/** Six pixels a dot: sharp at any width that a sidebar or dialog has. */
const WIDTH = 780;

/** Blue-green dots on dark glass. Each line is a canvas of its own, so that the style sheet can blink it. */
export class Glass {
  private readonly lines = [0, 1].map(() => el("canvas", { width: 0, height: 0 }));
  readonly element = el("div", { className: "pole-glass", role: "img" }, ...this.lines);
  private view: GlassView | undefined;
  private painted: string | undefined;

  /** With no view, the glass is dark. */
  show(view: GlassView | undefined): void {
    this.view = view;
    this.element.ariaLabel = view?.lines.join("\n") ?? "";
    this.painted ??= "";
    if (font.value) this.paint();
    else void font.load().then(() => this.paint());
  }

  /** Gives up the canvases' memory while the glass is out of sight. */
  release(): void {
    for (const canvas of this.lines) canvas.width = canvas.height = 0;
    this.painted = undefined;
  }

  private paint(): void {
    const key = JSON.stringify([this.view, font.value !== undefined]);
    if (this.painted === undefined || this.painted === key) return;
    this.painted = key;
    this.lines.forEach((canvas, line) => {
      if (canvas.width !== WIDTH) Object.assign(canvas, { width: WIDTH, height: Math.round(WIDTH / LINE_RATIO) });
      canvas.classList.toggle("pole-blinking", this.view?.blinking[line] === true);
      paintLine(canvas, this.view, line, font.value ?? {});
    });
  }
}
