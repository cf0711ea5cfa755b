import type { GlassView } from "../../nodes/admin/wire";
import { font } from "../api";
import { el } from "../dom";
import { LINE_RATIO, paintLine } from "./paint";

/** Blue-green dots on dark glass. Each line is a canvas of its own, so that the style sheet can blink it. */
export class Glass {
  private readonly lines = [0, 1].map(() => el("canvas", { width: 0, height: 0 }));
  readonly element = el("div", { className: "pole-glass", role: "img" }, ...this.lines);
  /** Absent while the glass is out of sight. */
  private showing: { view: GlassView | undefined } | undefined;
  private width = 0;
  private painted = "";

  constructor() {
    new ResizeObserver(([entry]) => {
      // At any ratio to the screen's pixels but one or two, the dots would be scaled unevenly.
      this.width = Math.round((entry?.contentRect.width ?? 0) * devicePixelRatio) * (devicePixelRatio < 2 ? 2 : 1);
      this.paint();
    }).observe(this.element);
  }

  /** With no view, the glass is dark. */
  show(view: GlassView | undefined): void {
    this.showing = { view };
    this.element.ariaLabel = view?.lines.join("\n") ?? "";
    if (font.value) this.paint();
    else void font.load().then(() => this.paint());
  }

  /** Gives up the canvases' memory. */
  release(): void {
    for (const canvas of this.lines) canvas.width = canvas.height = 0;
    this.element.ariaLabel = this.painted = "";
    this.showing = undefined;
  }

  private paint(): void {
    const { showing, width } = this;
    const key = JSON.stringify([showing, width]);
    if (!showing || !font.value || key === this.painted) return;
    this.painted = key;
    for (const [line, canvas] of this.lines.entries()) {
      if (canvas.width !== width) Object.assign(canvas, { width, height: Math.round(width / LINE_RATIO) });
      canvas.classList.toggle("pole-blinking", showing.view?.blinking[line] === true);
      paintLine(canvas, showing.view, line, font.value);
    }
  }
}
