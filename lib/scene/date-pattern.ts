import { DateTime } from "luxon";
import { describe, InputError } from "../common/errors";

/** Writes one field of a date; `count` is how often its letter is repeated. */
type Field = (time: DateTime, count: number) => string;

const padded =
  (value: (time: DateTime) => number): Field =>
  (time, count) =>
    String(value(time)).padStart(count, "0");

/** Luxon's tokens for one, two, three… letters. */
const tokens =
  (...byCount: string[]): Field =>
  (time, count) =>
    time.toFormat(byCount[Math.min(count, byCount.length) - 1] ?? "");

const year =
  (value: (time: DateTime) => number): Field =>
  (time, count) =>
    count === 2 ? padded(value)(time, 2).slice(-2) : padded(value)(time, count);

const localWeekday =
  (names: Field): Field =>
  (time, count) =>
    count > 2 ? names(time, count) : padded(({ localWeekday }) => localWeekday)(time, count);

const quarter: Field = (time, count) => (count > 2 ? `Q${time.quarter}` : padded(() => time.quarter)(time, count));
const offset: Field = (time, count) =>
  time.toFormat(count % 2 === 0 ? "ZZZ" : "ZZ").slice(0, count === 1 ? 3 : undefined);
const weekday = tokens("EEE", "EEE", "EEE", "EEEE", "EEEEE", "EEE");

const intlPart =
  (type: Intl.DateTimeFormatPartTypes, options: (count: number) => Intl.DateTimeFormatOptions): Field =>
  (time, count) =>
    time.toLocaleParts(options(count)).find((part) => part.type === type)?.value ?? "";

const zoneName = (
  short: "short" | "shortOffset" | "shortGeneric",
  long: "long" | "longOffset" | "longGeneric",
): Field => intlPart("timeZoneName", (count) => ({ timeZoneName: count < 4 ? short : long }));

/** The letters of Unicode's date patterns (UTS #35), which differ from Luxon's own in several places. */
const FIELDS: Readonly<Record<string, Field>> = {
  G: tokens("G", "G", "G", "GG", "GGGGG"),
  y: year((time) => time.year),
  Y: year((time) => time.localWeekYear),
  u: padded((time) => time.year),
  Q: quarter,
  q: quarter,
  M: (time, count) => (count > 2 ? tokens("", "", "MMM", "MMMM", "MMMMM") : padded(({ month }) => month))(time, count),
  L: (time, count) => (count > 2 ? tokens("", "", "LLL", "LLLL", "LLLLL") : padded(({ month }) => month))(time, count),
  w: padded((time) => time.localWeekNumber),
  W: padded((time) => Math.ceil((time.day + time.startOf("month").localWeekday - 1) / 7)),
  d: padded((time) => time.day),
  D: padded((time) => time.ordinal),
  F: padded((time) => Math.ceil(time.day / 7)),
  E: weekday,
  e: localWeekday(weekday),
  c: localWeekday(tokens("", "", "ccc", "cccc", "ccccc", "ccc")),
  a: tokens("a"),
  b: tokens("a"),
  B: intlPart("dayPeriod", () => ({ dayPeriod: "short" })),
  h: padded((time) => time.hour % 12 || 12),
  H: padded((time) => time.hour),
  K: padded((time) => time.hour % 12),
  k: padded((time) => time.hour || 24),
  m: padded((time) => time.minute),
  s: padded((time) => time.second),
  S: (time, count) => String(time.millisecond).padStart(3, "0").padEnd(count, "0").slice(0, count),
  z: zoneName("short", "long"),
  O: zoneName("shortOffset", "longOffset"),
  v: zoneName("shortGeneric", "longGeneric"),
  V: tokens("z"),
  Z: tokens("ZZZ", "ZZZ", "ZZZ", "'GMT'ZZ", "ZZ"),
  X: (time, count) => (time.offset === 0 ? "Z" : offset(time, count)),
  x: offset,
};

export interface DatePattern {
  /** The time as text. */
  format(wall: number): string;
  /** It shows fractions of a second. */
  fine: boolean;
}

export interface Place {
  locale: string;
  /** The host's, unless given. */
  timezone: string | undefined;
}

export function localTime(wall: number, { locale, timezone }: Place): DateTime {
  return DateTime.fromMillis(wall, {
    zone: timezone ?? "system",
    locale,
    numberingSystem: "latn",
    outputCalendar: "gregory",
  });
}

const LONGEST_PATTERN = 200;

/** Throws if the pattern has an unknown letter or an open quote. */
export function datePattern(pattern: string, place: Place): DatePattern {
  const refuse = (fault: string): never => {
    throw new InputError(
      `format ${describe(pattern)} ${fault}; it must be a Unicode date pattern such as "HH:mm" or "EEE d MMM 'at' h:mm a", ` +
        `made of the letters ${Object.keys(FIELDS).join("")} and text in single quotes`,
    );
  };
  if (pattern.length > LONGEST_PATTERN) refuse(`is longer than ${LONGEST_PATTERN} characters`);
  let fine = false;
  const parts = [...pattern.matchAll(/''|'((?:[^']|'')+)'|([a-zA-Z])\2*|'|[^a-zA-Z']+/g)].map(
    ([token, quoted, letter]): ((time: DateTime) => string) => {
      if (token === "'") refuse("has a quote that is not closed");
      if (letter === undefined) return () => (quoted ?? token).replaceAll("''", "'");
      const field = FIELDS[letter] ?? refuse(`has the unknown letter "${letter}"`);
      // These are the week's year and the year's day, which are right for most of the year and wrong at its ends.
      if (/^(YY|YYYY|DD)$/.test(token) && /M/.test(pattern) && !/w/.test(pattern)) {
        refuse(`has "${token}" where a calendar date needs "${token.toLowerCase()}"`);
      }
      fine ||= letter === "S";
      return (time) => field(time, token.length);
    },
  );
  return {
    fine,
    format(wall) {
      const time = localTime(wall, place);
      return parts.map((part) => part(time)).join("");
    },
  };
}
