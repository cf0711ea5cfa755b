/** Options that several nodes have. */
import * as place from "../common/locale";
import { ALIGNMENTS, LAYERS } from "../common/words";
import { currencyName } from "../money";
import { byNumber, type Option, type Rule, seconds, type Widths, words } from "./option";

/** The largest glass that a node's options may be set for. */
export const LARGEST = { lines: 4, columns: 40 };

export const ALERT_SECONDS = 3;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);
const lineAmong = byNumber((count) => words(upTo(count)));
const lineOrAllAmong = byNumber((count) => words<number | "all">(["all", ...upTo(count)]));

export const line = { ...lineAmong(LARGEST.lines), on: (widths: Widths) => lineAmong(widths.length) };
export const lineOrAll = { ...lineOrAllAmong(LARGEST.lines), on: (widths: Widths) => lineOrAllAmong(widths.length) };

export const align = words(ALIGNMENTS);
export const locale: Rule<string> = { read: place.locale, accepts: { kind: "locale" } };
export const currency: Rule<string> = { read: currencyName, accepts: { kind: "currency" } };

export const engine = {
  ...words(["host", "device"]),
  default: "host",
  about: "`device` lets the display do the work; see [The device's engine](#the-devices-engine)",
} satisfies Option;

export const placement = {
  layer: { ...words(LAYERS), default: "main", about: "See [Layers](#layers)" },
  duration: {
    ...seconds,
    otherwise: `${ALERT_SECONDS} on \`alert\`, else 0`,
    about: "Seconds until it is removed; 0 is never",
  },
} satisfies Record<string, Option>;
