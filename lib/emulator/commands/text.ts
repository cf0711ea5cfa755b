import * as animations from "../animations";
import type { Device } from "../device";
import type { Bytes, Command, Syntax } from "../profile";
import type { Cell } from "../screen";
import { characters, text } from "../syntax";

export const cellsOf = (device: Device, args: Bytes): Cell[] => characters(args).map((code) => device.cell(code));

export const clear: Command = { name: "clear", run: (device) => device.clear() };
export const clearLine: Command = { name: "clearLine", run: ({ screen }) => screen.setLine(screen.line) };

/** Where a manual allows more than 20 characters, those past the line's end are assumed lost. */
export const writeLine = (line: 1 | 2, longest: number): Command => ({
  name: "writeLine",
  syntax: text(longest),
  run(device, args) {
    if (line === 1) device.animate(undefined);
    device.screen.setLine(line - 1, cellsOf(device, args));
  },
});

export const writeScreen: Command = {
  name: "writeScreen",
  syntax: text(40),
  run(device, args) {
    const cells = cellsOf(device, args);
    device.clear();
    device.screen.setLine(0, cells);
    device.screen.setLine(1, cells.slice(20));
  },
};

/** CD7220 manual 6.1.1: once stopped, it leaves its line blank and the cursor at the start. Assumed of every set. */
export const marquee = (syntax: Syntax, { line = 1, lasting = false } = {}): Command => ({
  name: "marquee",
  syntax,
  run(device, args) {
    device.screen.setLine(line - 1);
    device.animate(animations.marquee(cellsOf(device, args), line - 1, { lasting }));
  },
});

export const marqueeOnce: Command = {
  name: "marqueeOnce",
  syntax: text(40),
  run(device, args) {
    device.screen.setLine(0);
    device.animate(animations.marquee(cellsOf(device, args), 0, { once: true, lasting: true }));
  },
};
