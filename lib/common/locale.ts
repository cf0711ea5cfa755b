import { refuse } from "./errors";
import type { Reader } from "./values";

function canonical(tag: unknown): string | undefined {
  try {
    // de_DE.UTF-8 is how the system spells it.
    const spelled =
      typeof tag === "string" && tag.length < 100 ? tag.trim().replace(/\..*/, "").replaceAll("_", "-") : "";
    return Intl.NumberFormat.supportedLocalesOf(spelled)[0];
  } catch {
    return undefined;
  }
}

export const locale: Reader<string> = (value, name) =>
  canonical(value) ?? refuse(name, 'a language tag such as "en-GB" or "de-CH"', value);

export function hostLocale(): string {
  return canonical(new Intl.NumberFormat().resolvedOptions().locale) ?? "en-US";
}

export function languageOf(locale: string): string {
  return locale.split("-")[0] ?? "en";
}

export const currency: Reader<string> = (value, name) =>
  typeof value === "string" && /^\s*[a-z]{3}\s*$/i.test(value)
    ? value.trim().toUpperCase()
    : refuse(name, 'a three-letter ISO 4217 code such as "EUR"', value);

export const timezone: Reader<string> = (value, name) => {
  try {
    if (typeof value === "string" && value.length < 100) {
      return new Intl.DateTimeFormat("en", { timeZone: value.trim() }).resolvedOptions().timeZone;
    }
  } catch {
    // Refused below.
  }
  return refuse(name, 'an IANA time zone such as "Europe/Berlin" or "UTC"', value);
};
