import * as money from "../money";
import type { TextLine } from "./content";
import type { Labels } from "./sale-labels";

export type Sale =
  | {
      event: "item" | "void" | "discount";
      name?: string;
      quantity?: money.GivenAmount;
      unit?: string;
      price?: money.GivenAmount;
      total?: money.GivenAmount;
    }
  | { event: "total"; total: money.GivenAmount }
  | { event: "payment"; paid?: money.GivenAmount; change?: money.GivenAmount; due?: money.GivenAmount };

const NO_TEXT: TextLine = { left: "" };

/** What tills call a unit that only counts pieces. */
const PIECES = new Set(
  (
    "x unit units unit(s) pc pcs pce piece pieces ea each item items no nos qty ct " +
    "st stk stck stück einheit einheiten stuk stuks styck kpl u un und ud uds unid unidad unidades unidade " +
    "unité unités unité(s) pièce pièces unità pz pza pezzo pezzi szt ks kom kos db buc tk gab vnt adet шт бр τεμ 個 个 件"
  ).split(" "),
);

export function countsPieces(unit: string | undefined): boolean {
  return !unit?.trim() || PIECES.has(unit.trim().toLowerCase().replace(/\.$/, ""));
}

/** A quantity with more decimals than this is the result of a division, and is rounded to four. */
const MOST_DECIMALS = 8;

function quantityOf(given: money.GivenAmount, { decimalMark }: money.MoneyStyle): money.Decimal | undefined {
  if ("decimal" in given) return given.decimal;
  return decimalMark ? money.readWritten(given.text, decimalMark)?.decimal : money.toDecimal(given.text);
}

/** `2x`, `0.375kg`, or nothing for a single piece. */
function counted(quantity: money.GivenAmount | undefined, unit = "", style: money.MoneyStyle): string {
  if (!quantity) return "";
  const decimal = quantityOf(quantity, style);
  const pieces = countsPieces(unit);
  if (pieces && Number(decimal) === 1) return "";
  const decimals = decimal && money.decimalsIn(decimal) <= MOST_DECIMALS ? MOST_DECIMALS : 4;
  const number = decimal
    ? money.formatNumber(decimal, style.locale, 0, decimals)
    : "text" in quantity
      ? quantity.text
      : "";
  // Without the x, the number would run into a name such as "7 Up", or a unit such as "500g".
  const parted = /\p{N}\s*$/u.test(number) ? `${number.trim()}x` : number;
  return pieces ? parted : /^[\s.,]*\p{N}/u.test(unit) ? parted + unit : number + unit;
}

function amountLine(left: string, amount: money.Amount, locale: string): TextLine {
  if ("text" in amount) return { left, right: [amount.text], numbers: "whole" };
  const { ways, sign } = money.formatMoney(amount.decimal, locale, amount.currency);
  return { left, right: ways, ...(sign && { sign }), numbers: "whole" };
}

/** An amount that is taken off, with one minus. */
function takenOff(amount: money.Amount): money.Amount {
  if ("decimal" in amount) return { ...amount, decimal: money.negative(amount.decimal) };
  return money.signOf(amount) === 1 ? { text: money.withMinus(amount.text) } : amount;
}

type Item = Extract<Sale, { event: "item" | "void" | "discount" }>;

/** A void or discount never looks like a purchase: where its amount has no minus, its label says what it is. */
function itemLine({ event, name, price }: Item, labels: Labels, style: money.MoneyStyle): TextLine {
  const amount = price && money.readAmount(price, style);
  if (event === "item")
    return amount ? amountLine(name ?? "", amount, style.locale) : { left: name ?? "", numbers: "whole" };
  const label = labels[event];
  const sign = amount && money.signOf(amount);
  if (name !== undefined && (!amount || (sign === undefined && event === "void"))) {
    return { left: name, right: [label, label.slice(0, 4), "-"], numbers: "whole" };
  }
  const left = name === undefined ? label : sign === 0 && event === "void" ? `${label} ${name}` : name;
  return amount ? amountLine(left, takenOff(amount), style.locale) : { left, numbers: "whole" };
}

/** The two lines of a till's event. */
export function saleLines(sale: Sale, labels: Labels, style: money.MoneyStyle): TextLine[] {
  const labelled = (label: string, amount: money.GivenAmount | undefined): TextLine =>
    amount ? amountLine(label, money.readAmount(amount, style), style.locale) : NO_TEXT;

  switch (sale.event) {
    case "total":
      return [labelled(labels.toPay, sale.total), NO_TEXT];
    case "payment":
      return [
        labelled(labels.paid, sale.paid),
        sale.due ? labelled(labels.due, sale.due) : labelled(labels.change, sale.change),
      ];
    default: {
      const quantity = counted(sale.quantity, sale.unit, style);
      return [{ ...itemLine(sale, labels, style), ...(quantity && { quantity }) }, labelled(labels.total, sale.total)];
    }
  }
}
