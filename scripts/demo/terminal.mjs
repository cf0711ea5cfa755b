const FRAME_HEIGHT = 5;
const ERASE_FRAME = `\x1b[${FRAME_HEIGHT}F\x1b[J`;

/** Keeps the glass at the bottom of a terminal. Where the output is piped, each new screen is a plain frame. */
export function createTerminal(output) {
  const inPlace = output.isTTY && process.env.TERM !== "dumb";
  const lit = (text) => (inPlace && output.hasColors() ? `\x1b[96;40m${text}\x1b[0m` : text);
  let frame = "";

  const erase = () => (inPlace && frame ? ERASE_FRAME : "");

  return {
    draw({ lines, state }) {
      const edge = "─".repeat(22);
      const next = [`┌${edge}┐`, ...lines.map((line) => `│${lit(` ${line} `)}│`), `└${edge}┘`, ` ${state}\n`].join(
        "\n",
      );
      if (next !== frame) output.write(erase() + next);
      frame = next;
    },
    say(text) {
      output.write(`${erase()}${text}\n${inPlace ? frame : ""}`);
    },
  };
}
