/**
 * Most displays show any text, whatever the set that it was meant for. So each trial writes its code in a way that
 * only its own set puts together, and then rubs it out in ways that only the sets most like it obey.
 *
 * Every display hears every trial. So none has `0F` (IBM's self-test), `1B 04` (NCR's), `FE 52` or `FE 99` (stored by
 * Adafruit's backpack), or a `02` with anything but `03` after it.
 */
import { ascii, type Bytes, hex, repeat } from "../common/bytes";
import { bytesOf, columnsOf, type Emulation, type ModelName, type Profile, profileOf } from "../devices";
import type { LineSettings } from "../link";
import { codeOf, type Trial } from "./trial";

/** The commonest first. */
const BAUD_RATES = [9600, 19200, 38400, 4800, 2400, 115200];

const spaces = (count: number): number[] => ascii(" ".repeat(count));

/**
 * The end of the code first, and then its start in front of that. Only the right set writes over the point, which
 * keeps the end from joining a start that an earlier trial has left. These columns' bytes are harmless in other sets.
 */
function backwards(
  { commands }: Profile,
  code: string,
  moveTo = (column: number) => bytesOf(commands.moveCursor, { column, line: 1 }),
): number[] {
  return [...moveTo(14), ...ascii(`.${code.slice(1)}`), ...moveTo(8), ...ascii(` CODE ${code.slice(0, 1)}`)];
}

const firstLine = ({ commands }: Profile, code: string): Bytes =>
  repeat(bytesOf(commands.writeLine, { line: 1, text: `CODE ${code}` }), 2);

/** A display with a cursor takes the blank second line for spaces over the first. */
function byLine(profile: Profile, code: string): number[] {
  const blank = bytesOf(profile.commands.writeLine, { line: 2, text: " ".repeat(columnsOf(profile.widths)) });
  return [...firstLine(profile, code), ...repeat(blank, 4)];
}

/** The same with the blank left half of line 2, since the whole line's command is IBM's self-test. */
function byField(profile: Profile, code: string): number[] {
  const blank = bytesOf(profile.commands.writeField, { field: 1, text: " ".repeat(8) });
  return [...firstLine(profile, code), ...repeat(blank, 9)];
}

/** A glyph of spaces, which rub the code out on a display that takes no such glyph. */
const glyphOverCode = (code: string, size: number): number[] => [...hex(`10 07 03 ${code}`), ...spaces(size)];

/** A BA63 takes line 4 for line 2, or does not move at all. */
function onLine4(profile: Profile, code: string): number[] {
  const { clear, clearToLineEnd, moveCursor } = profile.commands;
  const moveTo = (column: number, line = 4) => bytesOf(moveCursor, { column, line });
  return [...bytesOf(clear), ...backwards(profile, code, moveTo), ...moveTo(1, 2), ...bytesOf(clearToLineEnd)];
}

interface CommandSet {
  model: ModelName;
  emulation?: Emulation;
  write: (profile: Profile, code: string) => Bytes;
  /** The baud rates that it is tried at besides the chosen one, if not all. */
  only?: readonly number[];
  /** Its own baud rate, at which it is tried early. */
  usual?: number;
  parities?: readonly LineSettings["parity"][];
  /** Milliseconds that it needs after its opening. */
  settle?: number;
}

const NIXDORF = { only: [9600], usual: 9600, parities: ["odd", "none"] } as const;

const SETS: readonly CommandSet[] = [
  {
    // The P07303's CD5220 set moves as ESC/POS does too, so it is sent home in its own way to rub the code out.
    model: "generic",
    emulation: "escpos",
    write: (profile, code) => [...backwards(profile, code), ...hex("1F 24 01 02 1B 6C 01 01"), ...spaces(16)],
  },
  { model: "generic", emulation: "cd5220", write: backwards },
  {
    model: "p07303",
    emulation: "pos7300",
    write: (profile, code) => backwards(profile, code, (column) => [...hex("1B 50"), column, 1]),
  },
  {
    // Four other sets move as UTC does. 01 turns Futaba to its printer, and 0C clears POS7300. After 00 01, an IBM
    // shows a glyph for 15. An LDX runs a blank marquee for 1B 07.
    model: "generic",
    emulation: "utc-standard",
    write: (profile, code) => [
      ...hex("11 00 01"),
      ...backwards(profile, code),
      ...hex("10 0D 15 0C 10 14 1B 07 20 0D"),
    ],
  },
  { model: "generic", emulation: "dsp800", write: backwards },
  { model: "generic", emulation: "aedex", write: byLine },
  { model: "generic", emulation: "utc-enhanced", write: byLine },
  { model: "generic", emulation: "adm787", write: byField },
  { model: "pd2100", emulation: "noritake", write: backwards },
  {
    // Futaba passes on to its printer the spaces with which UTC and POS7300 rub the code out.
    model: "pd2100",
    emulation: "futaba",
    write: (profile, code) => [...backwards(profile, code), ...hex("01 10 00"), ...spaces(16), ...hex("21 23 02")],
  },
  // A BA66 shows the BA63's code too, so its own comes first.
  { model: "ba66", ...NIXDORF, write: onLine4 },
  {
    model: "ba63",
    ...NIXDORF,
    write: (profile, code) => [...bytesOf(profile.commands.clear), ...backwards(profile, code)],
  },
  {
    model: "ibm-surepos",
    only: [9600],
    usual: 9600,
    write: (profile, code) => [...backwards(profile, code), ...glyphOverCode("15", 7), 0x00],
  },
  {
    // An IBM takes this glyph too, but not after 00 01.
    model: "logic-controls-ldx",
    only: [9600, 19200],
    usual: 9600,
    write: (profile, code) => [...hex("11 00 01"), ...backwards(profile, code), ...glyphOverCode("7F", 5)],
  },
  {
    // Its clear has a 02, so spaces take away what the other trials have left.
    model: "ncr-5972",
    only: [9600, 19200, 38400],
    usual: 9600,
    settle: 1000,
    write: (profile, code) => [...spaces(40), ...backwards(profile, code)],
  },
  {
    model: "matrix-orbital",
    only: [19200, 9600, 38400, 115200],
    usual: 19200,
    write: (profile, code) => [...bytesOf(profile.commands.clear), ...backwards(profile, code)],
  },
  {
    // It has no letters.
    model: "led8",
    only: [2400, 9600],
    usual: 2400,
    write: ({ commands }, code) => bytesOf(commands.writeLine, { text: `--${code}--` }),
  },
];

/** `02` starts a command on a CD7220, which may then wait for `03`, and on an LED, where one opens the cash drawer. */
const withEnds = (bytes: Bytes): number[] => bytes.flatMap((byte) => (byte === 0x02 ? [byte, 0x03] : [byte]));

/** The chosen baud rate first, then the sets that have a rate of their own, and then all the rest. */
function inOrder(chosen: number): [CommandSet, number][] {
  const rest = BAUD_RATES.flatMap((rate) =>
    SETS.filter(({ only }) => rate !== chosen && (only?.includes(rate) ?? true)).map((set): [CommandSet, number] => [
      set,
      rate,
    ]),
  );
  const isUsual = ([{ usual }, rate]: [CommandSet, number]): boolean => usual === rate;
  return [...atRate(chosen), ...rest.filter(isUsual), ...rest.filter((trial) => !isUsual(trial))];
}

const atRate = (rate: number): [CommandSet, number][] => SETS.map((set) => [set, rate]);

/** `canSetLine` is false behind a device server, whose baud rate and parity are not ours to set. */
export function commandSetTrials(line: Pick<LineSettings, "baudRate" | "parity">, canSetLine: boolean): Trial[] {
  const guesses = (canSetLine ? inOrder : atRate)(line.baudRate).flatMap(([set, baudRate]) =>
    ((canSetLine && set.parities) || [undefined]).map((parity) => ({ set, baudRate, parity })),
  );
  return guesses.map(({ set: { model, emulation, write, settle }, baudRate, parity }, index) => {
    const profile = profileOf(model, emulation);
    const code = codeOf(10 + index);
    return {
      code,
      baudRate,
      parity: parity ?? line.parity,
      settings: { baudRate, ...(parity && { parity }), model, emulation: profile.emulation },
      opening: withEnds(profile.opening),
      settle,
      screen: withEnds(write(profile, code)),
    };
  });
}
