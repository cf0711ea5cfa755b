/** A number as exact decimal text, which Intl rounds as written and not as binary. */
export type Decimal = `${number}`;

const PLAIN_DECIMAL = /^[+-]?(\d{1,40}(\.\d{1,40})?|\.\d{1,40})$/;

/** A number or a plain decimal string as a Decimal. Fifteen digits drop the noise of `0.1 + 0.2`. */
export function toDecimal(value: unknown): Decimal | undefined {
  if (typeof value === "bigint") return toDecimal(String(value));
  if (typeof value === "number") {
    if (!Number.isFinite(value)) return undefined;
    return `${Number.isInteger(value) ? value : Number(value.toPrecision(15))}`;
  }
  const text = typeof value === "string" ? value.trim().replace("\u2212", "-") : "";
  return PLAIN_DECIMAL.test(text) ? (text as Decimal) : undefined;
}

const formats = new Map<string, Intl.NumberFormat>();
const MOST_FORMATS = 256;

/** Making a format costs far more than using one. */
function numberFormat(locale: string, options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const key = locale + JSON.stringify(options);
  let format = formats.get(key);
  if (!format) {
    if (formats.size >= MOST_FORMATS) formats.clear();
    format = new Intl.NumberFormat(locale, { numberingSystem: "latn", signDisplay: "negative", ...options });
    formats.set(key, format);
  }
  return format;
}

/** Without grouping, and with from `least` to `most` decimals. */
export function formatNumber(value: Decimal, locale: string, least: number, most = least): string {
  return numberFormat(locale, { useGrouping: false, minimumFractionDigits: least, maximumFractionDigits: most }).format(
    value,
  );
}

export interface MoneyStyle {
  locale: string;
  currency: string | undefined;
  /** Amounts come in cents, or whatever the currency's smallest unit is. */
  minorUnits: boolean;
}

const decimalsOf = new Map<string | undefined, number>([[undefined, 2]]);

function decimals(currency: string | undefined): number {
  let digits = decimalsOf.get(currency);
  if (digits === undefined) {
    digits = numberFormat("en", { style: "currency", currency }).resolvedOptions().maximumFractionDigits ?? 2;
    decimalsOf.set(currency, digits);
  }
  return digits;
}

function shifted(value: Decimal, places: number): Decimal {
  const [digits = "0", exponent = "0"] = value.split("e");
  return `${digits}e${Number(exponent) - places}` as Decimal;
}

/** Ever shorter ways to write an amount: in full, without the symbol, and without grouping too. */
export function formatMoney(value: Decimal, { locale, currency, minorUnits }: MoneyStyle): string[] {
  const digits = decimals(currency);
  const amount = minorUnits ? shifted(value, digits) : value;
  const fixed = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  const ways = [
    ...(currency ? [numberFormat(locale, { style: "currency", currency }).format(amount)] : []),
    numberFormat(locale, fixed).format(amount),
    formatNumber(amount, locale, digits),
  ];
  // Swiss thousands are parted by a curly apostrophe, which is not worth a change of page.
  return ways.map((way) => way.replaceAll("’", "'"));
}
