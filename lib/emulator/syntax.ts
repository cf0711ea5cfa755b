import type { Device } from "./device";
import type { Bytes, Syntax } from "./profile";

export const ETX = 0x03;
export const CR = 0x0d;
export const ETB = 0x17;

/** Whether one argument byte is in range. `args` ends with that byte. */
export type Check = (byte: number, args: Bytes, device: Device) => boolean;

export const range =
  (least: number, most: number): Check =>
  (byte) =>
    byte >= least && byte <= most;

export const oneOf =
  (...values: number[]): Check =>
  (byte) =>
    values.includes(byte);

export const keyOf =
  (table: Readonly<Record<number, unknown>>): Check =>
  (byte) =>
    byte in table;

/** The far end of a span whose near end is the argument at `index`. */
export const fromArgument =
  (index: number, most: number): Check =>
  (byte, args) =>
    byte >= (args[index] ?? 0) && byte <= most;

export const anyByte = range(0x00, 0xff);
export const character = range(0x20, 0xff);
export const flag = range(0, 1);
export const column = range(1, 20);
export const line = range(1, 2);

/** A fixed number of arguments, a check for each. */
export function takes(...checks: Check[]): Syntax {
  return (args, device) => {
    const index = args.length - 1;
    if (!checks[index]?.(args[index] ?? 0, args, device)) return "invalid";
    return args.length === checks.length ? "done" : "more";
  };
}

/** Characters up to a terminator. One character too many ends the command without being part of it. */
export function text(longest: number, { shortest = 0, terminator = CR } = {}): Syntax {
  return (args) => {
    const byte = args.at(-1) ?? 0;
    if (byte === terminator) return args.length > shortest ? "done" : "invalid";
    if (args.length > longest) return "ended";
    return byte < 0x20 ? "invalid" : "more";
  };
}

/** The same arguments, then a closing byte. */
export function closedBy(closer: number, syntax?: Syntax): Syntax {
  return (args, device) => {
    const complete = !syntax || (args.length > 1 && syntax(args.slice(0, -1), device) === "done");
    if (complete) return args.at(-1) === closer ? "done" : "invalid";
    return syntax(args, device) === "invalid" ? "invalid" : "more";
  };
}

/** A text argument without its terminator. */
export function characters(args: Bytes): number[] {
  return args.filter((byte) => byte >= 0x20);
}

/** Values numbered in order from `first`. */
export function numbered<T>(first: number, values: readonly T[]): Record<number, T> {
  return Object.fromEntries(values.map((value, index) => [first + index, value]));
}
