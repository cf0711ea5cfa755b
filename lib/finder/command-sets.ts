/**
 * Most displays show any text, whatever the set that it was meant for. So each trial writes its code in a way that
 * only its own set puts together, and then rubs it out in ways that only the sets most like it obey.
 */
import { ascii, type Bytes, hex, repeat } from "../common/bytes";
import { bytesOf, columnsOf, type Emulation, type ModelName, type Profile, profileOf } from "../devices";
import { codeOf, type Trial } from "./trial";

/** The commonest first. */
export const BAUD_RATES = [9600, 19200, 38400, 4800, 2400, 115200];

const spaces = (count: number): number[] => ascii(" ".repeat(count));

/** The end of the code first, and then its start in front of that. These columns' bytes are harmless in other sets. */
function backwards(
  { commands }: Profile,
  code: string,
  moveTo = (column: number) => bytesOf(commands.moveCursor, { column, line: 1 }),
): number[] {
  return [...moveTo(14), ...ascii(code.slice(1)), ...moveTo(8), ...ascii(`CODE ${code.slice(0, 1)}`)];
}

/** A display with a cursor takes the blank second line for spaces over the first. */
function byLine({ commands, widths }: Profile, code: string): number[] {
  return [
    ...repeat(bytesOf(commands.writeLine, { line: 1, text: `CODE ${code}` }), 2),
    ...repeat(bytesOf(commands.writeLine, { line: 2, text: " ".repeat(columnsOf(widths)) }), 3),
  ];
}

type Writer = (profile: Profile, code: string) => Bytes;

const SETS: readonly [ModelName, Emulation, Writer][] = [
  // The P07303's CD5220 set moves as ESC/POS does too, so it is sent home in its own way to rub the code out.
  [
    "generic",
    "escpos",
    (profile, code) => [...backwards(profile, code), ...hex("1F 24 01 02 1B 6C 01 01"), ...spaces(16)],
  ],
  ["generic", "cd5220", backwards],
  ["p07303", "pos7300", (profile, code) => backwards(profile, code, (column) => [...hex("1B 50"), column, 1])],
  // Futaba and POS7300 move as UTC does: 01 turns the first to its printer, and 0C clears the second.
  ["generic", "utc-standard", (profile, code) => [...hex("11 01"), ...backwards(profile, code), ...hex("0C")]],
  ["generic", "dsp800", backwards],
  ["generic", "aedex", byLine],
  ["generic", "utc-enhanced", byLine],
  ["generic", "adm787", byLine],
  ["pd2100", "noritake", backwards],
  // Futaba passes on to its printer the spaces with which UTC and POS7300 rub the code out.
  [
    "pd2100",
    "futaba",
    (profile, code) => [...backwards(profile, code), ...hex("01 10 00"), ...spaces(16), ...hex("21 23 02")],
  ],
];

export function commandSetTrials(baudRates: readonly number[]): Trial[] {
  return baudRates.flatMap((baudRate, rate) =>
    SETS.map(([model, emulation, write], set) => {
      const profile = profileOf(model, emulation);
      const code = codeOf(10 * (rate + 1) + set);
      return {
        code,
        baudRate,
        settings: { baudRate, model, emulation },
        opening: profile.opening,
        screen: write(profile, code),
      };
    }),
  );
}
