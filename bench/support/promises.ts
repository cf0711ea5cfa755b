/** An emulator must do something in every case, but a plan may count only on what the manuals promise. */

/** The sets whose manuals say what a cursor move does at an edge. For ESC/POS, two makers' own are not to be had. */
const EDGES_DESCRIBED = ["cd5220", "escpos", "noritake", "futaba"];
const NO_MANUAL = ["bixolon", "posiflex-pd2600"];

/** Models and sets of which it is not said where the cursor goes from the last cell. */
const SILENT_ON_LAST_CELL = ["dsp800", "ibm", ...NO_MANUAL];
/** The same of each line's end: the advice for these is to place the cursor before every line. */
const SILENT_ON_LINE_END = ["nixdorf", "matrix-orbital"];
/** The same of a clear. */
const SILENT_ON_CLEAR = ["nixdorf", "pos7300", "utc-standard"];

/** The way that each move goes when it meets no edge. */
const DIRECTIONS = {
  cursorLeft: [-1, 0],
  backspace: [-1, 0],
  cursorRight: [1, 0],
  cursorUp: [0, -1],
  cursorDown: [0, 1],
  lineFeed: [0, 1],
};

/** The 1F of Logic Controls is a reset: it also restores full brightness and shows the cursor, which is a flicker. */
export const isReset = ({ emulation }, name) => name === "clear" && emulation === "logic-controls";

/** Whether the cursor is sure to end where the emulator has it, after a command or `write` from a cell. */
export function isCursorPromised({ model, emulation, widths }, name, from) {
  const isAmong = (names) => names.includes(model) || names.includes(emulation);
  const [column, line] = [from % widths[0], Math.floor(from / widths[0])];
  if (name === "write") {
    if (column < widths[0] - 1) return true;
    return !isAmong(SILENT_ON_LINE_END) && (line < widths.length - 1 || !isAmong(SILENT_ON_LAST_CELL));
  }
  if (name === "clear" || name === "clearLine") return !isAmong(SILENT_ON_CLEAR);
  const [right, down] = DIRECTIONS[name] ?? [0, 0];
  const staysInside = column + right >= 0 && column + right < widths[0] && widths[line + down] !== undefined;
  return staysInside || (isAmong(EDGES_DESCRIBED) && !isAmong(NO_MANUAL));
}
