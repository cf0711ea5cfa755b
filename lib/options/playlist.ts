import { refuse, within } from "../common/errors";
import { checkLimit } from "../common/limits";
import * as read from "../common/values";
import { number, type OptionTable } from "./option";
import { CLOCK, TEXT } from "./screens";

/** An array, or JSON text for one. */
const screens: read.Reader<readonly unknown[]> = (value, name) => {
  let list = value;
  try {
    if (typeof value === "string") list = JSON.parse(value);
  } catch {
    // Refused below.
  }
  if (!read.isArray(list)) return refuse(name, "an array of screens", value);
  checkLimit("screens", list.length);
  return list;
};

/** A date pattern, `true` for the usual one, or `false` for no clock. */
const clock: read.Reader<string | undefined> = (value, name) => {
  const word = typeof value === "boolean" ? String(value) : read.toWord(value);
  return word === "true"
    ? CLOCK.format.default
    : word === "false"
      ? undefined
      : within(name, () => CLOCK.format.read(value, "format"));
};

export const PLAYLIST = {
  screens: {
    read: screens,
    accepts: { kind: "list" },
    about: "The screens. A list that is set in the node starts by itself, without a message",
  },
  timezone: { ...CLOCK.timezone, about: "For dates, days, hours and clocks. An IANA name, such as `Europe/Berlin`" },
  seconds: {
    ...number(0.1, 86_400),
    default: 5,
    unit: "seconds",
    about: "How long a screen shows. Text that scrolls finishes its pass first",
  },
  clock: {
    read: clock,
    accepts: { kind: "datePattern" },
    about: "A date pattern such as `HH:mm`, for a clock on the last line. `false` is no clock",
  },
  align: TEXT.align,
  overflow: TEXT.overflow,
  escapes: TEXT.escapes,
} satisfies OptionTable;
