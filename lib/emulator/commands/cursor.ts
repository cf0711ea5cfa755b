import type { Command } from "../profile";
import type { Mode, Screen } from "../screen";
import { column, flag, line, range, takes } from "../syntax";

const move = (name: string, step: (screen: Screen) => void): Command => ({ name, run: ({ screen }) => step(screen) });

export const cursorLeft = move("cursorLeft", (screen) => screen.left());
export const cursorRight = move("cursorRight", (screen) => screen.right());
export const cursorUp = move("cursorUp", (screen) => screen.up());
export const cursorDown = move("cursorDown", (screen) => screen.down());
export const cursorHome = move("cursorHome", (screen) => screen.moveTo(0, 0));
export const cursorBottom = move("cursorBottom", (screen) => screen.moveTo(19, 1));
export const cursorLineStart = move("cursorLineStart", (screen) => screen.moveTo(screen.area().left));
export const cursorLineEnd = move("cursorLineEnd", (screen) => screen.moveTo(screen.area().right));

/** These pass to the other line in every mode, and never scroll. */
export const cursorLeftWrapping = move("cursorLeft", (screen) => screen.left("overwrite"));
export const cursorRightWrapping = move("cursorRight", (screen) => screen.right("overwrite"));

export const backspace = move("backspace", (screen) => {
  screen.left("overwrite");
  screen.eraseCell();
});

export const moveCursor: Command = {
  name: "moveCursor",
  syntax: takes(column, line),
  run: ({ screen }, [x = 1, y = 1]) => screen.moveTo(x - 1, y - 1),
};

/** The 40 cells are numbered on from `first`. */
export const moveCursorToCell = (first: number): Command => ({
  name: "moveCursor",
  syntax: takes(range(first, first + 39)),
  run: ({ screen }, [cell = first]) => screen.moveToCell(cell - first),
});

export const setCursor: Command = {
  name: "setCursor",
  syntax: takes(flag),
  run: ({ settings }, [on]) => (settings.cursorVisible = on === 1),
};
export const cursorOn: Command = { name: "setCursor", run: ({ settings }) => (settings.cursorVisible = true) };
export const cursorOff: Command = { name: "setCursor", run: ({ settings }) => (settings.cursorVisible = false) };

const setMode = (name: string, mode: Mode): Command => ({ name, run: ({ screen }) => (screen.mode = mode) });

export const overwriteMode = setMode("overwriteMode", "overwrite");
export const verticalScrollMode = setMode("verticalScrollMode", "vertical");
export const horizontalScrollMode = setMode("horizontalScrollMode", "horizontal");
