import { graphemes } from "../text";
import { type Decimal, formatMoney, formatNumber, type MoneyStyle } from "./money";
import type { Labels } from "./sale-labels";
import { NO_TEXT, type TextLine } from "./text";

/** A number to format, or text to show as the till gave it. */
export type Amount = { decimal: Decimal } | { text: string };

export type Sale =
  | {
      event: "item" | "void" | "discount";
      name?: string;
      quantity?: Amount;
      unit?: string;
      price?: Amount;
      total?: Amount;
    }
  | { event: "total"; total: Amount }
  | { event: "payment"; paid?: Amount; change?: Amount; due?: Amount };

function negative(amount: Amount | undefined): Amount | undefined {
  return amount && "decimal" in amount ? { decimal: `-${amount.decimal.replace(/^[+-]/, "")}` as Decimal } : amount;
}

/** `2x`, `0.375kg`, or nothing for a single piece. */
function counted(quantity: Amount | undefined, unit: string | undefined, locale: string): string {
  if (!quantity) return "";
  if ("text" in quantity) return quantity.text + (unit ?? "");
  if (!unit && Number(quantity.decimal) === 1) return "";
  return formatNumber(quantity.decimal, locale, 0, 4) + (unit ?? "x");
}

/** The two lines of a till's event. */
export function saleLines(sale: Sale, labels: Labels, style: MoneyStyle): TextLine[] {
  const line = (label: string, amount: Amount | undefined): TextLine => ({
    left: graphemes(label),
    ...(amount && { right: ("text" in amount ? [amount.text] : formatMoney(amount.decimal, style)).map(graphemes) }),
  });
  const labelled = (label: string, amount: Amount | undefined): TextLine => (amount ? line(label, amount) : NO_TEXT);

  switch (sale.event) {
    case "total":
      return [line(labels.toPay, sale.total), NO_TEXT];
    case "payment":
      return [
        labelled(labels.paid, sale.paid),
        sale.due ? line(labels.due, sale.due) : labelled(labels.change, sale.change),
      ];
    default: {
      const { event, name = event === "item" ? "" : labels[event], quantity, unit, price, total } = sale;
      const count = counted(quantity, unit, style.locale);
      const item = line([count, name].filter(Boolean).join(" "), event === "item" ? price : negative(price));
      return [{ ...item, quantity: graphemes(count).length }, labelled(labels.total, total)];
    }
  }
}
