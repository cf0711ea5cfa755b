import * as place from "../../lib/common/locale";
import { pattern as readPattern } from "../../lib/common/pattern";
import * as read from "../../lib/common/values";
import { currencyName } from "../../lib/money";
import { t } from "../i18n";
import { recordOf } from "./draft";
import type { Check } from "./field";

/** What one of the runtime's own readers makes of a value, or undefined if it refuses it. */
export function attempt<T>(reader: read.Reader<T>, value: unknown): T | undefined {
  try {
    return reader(value, "");
  } catch {
    return undefined;
  }
}

const by =
  (reader: read.Reader<unknown>, key: string, values?: Record<string, number>): Check =>
  (value) =>
    attempt(reader, value) === undefined ? t(`problem.${key}`, values) : undefined;

export const integer = (min: number, max: number): Check => by(read.integer(min, max), "integer", { min, max });
export const number = (min: number, max: number): Check => by(read.number(min, max), "number", { min, max });
export const seconds = by(read.seconds, "seconds");
export const boolean = by(read.boolean, "choice");
export const locale = by(place.locale, "locale");
export const currency = by(currencyName, "currency");
export const timezone = by(place.timezone, "timezone");
export const pattern = by(readPattern, "pattern");
export const record = by(recordOf, "object");

export const character: Check = (value) =>
  [...new Intl.Segmenter().segment(String(value))].length === 1 ? undefined : t("problem.character");
