import { InputError, refuse } from "../common/errors";
import { type Bag, Fields } from "../common/fields";
import { languageOf, localeWithData } from "../common/locale";
import * as read from "../common/values";
import { currencyOf, type GivenAmount, givenAmount, signOf } from "../money";
import { Options, SALE } from "../options";
import * as scene from "../scene";
import type { ActionReader } from "./action";
import { unwrapJson } from "./payload";

const EVENTS = ["item", "void", "discount", "total", "payment", "end"] as const;
type Event = (typeof EVENTS)[number];

const readEventName = read.oneOf(EVENTS);

/** A till that sends every field each time has zeros in these until money is handed over, or a negative change. */
function saysPayment(fields: Fields): boolean {
  const [paid, change, due] = ["paid", "change", "due"].map((name) => {
    const amount = fields.optional(name, givenAmount);
    return amount ? (signOf(amount) ?? 1) : 0;
  });
  return paid !== 0 || change === 1 || due !== 0;
}

function eventOf(fields: Fields): Event {
  const named = fields.optional("event", readEventName);
  if (named) return named;
  const price = fields.optional("price", givenAmount);
  if (price && (fields.has("name") || signOf(price) !== 0)) return "item";
  // A payment may have a name too, such as the card's.
  if (saysPayment(fields)) return "payment";
  const hasZeros = fields.has("paid") || fields.has("change") || fields.has("due");
  if (fields.has("total") && hasZeros && !fields.has("name")) return "total";
  if (hasZeros && !price && !fields.has("total")) return "payment";
  if (price || fields.has("name")) return "item";
  if (fields.has("total")) return "total";
  if (fields.own("text") !== undefined) return "end";
  return refuse("event", `one of ${EVENTS.join(", ")}, unless name, price, paid or total make it plain`, undefined);
}

function readEvent(event: Exclude<Event, "end">, fields: Fields): scene.Sale {
  const money = (name: string): GivenAmount | undefined => fields.optional(name, givenAmount);
  if (event === "total") return { event, total: fields.required("total", givenAmount) };
  if (event === "payment") {
    const [paid, change, due] = ["paid", "change", "due"].map(money);
    if (!paid && !change && !due) throw new InputError("a payment must have paid, change or due");
    // A till may send both, with one of them zero or negative.
    return { event, paid, change, due: change && due && signOf(due) !== 1 ? undefined : due };
  }
  if (!fields.has("name") && !fields.has("price"))
    throw new InputError(`the event ${event} must have a name or a price`);
  return {
    event,
    name: fields.optional("name", read.text),
    quantity: money("quantity"),
    unit: fields.optional("unit", read.text),
    price: money("price"),
    total: money("total"),
  };
}

/** The labels that are set, on the node or in the payload. */
function readLabels(fields: Fields, properties: Bag): Partial<scene.Labels> {
  const labels: Partial<scene.Labels> = {};
  // A till's own `labels`, such as a list of an item's tags, are not ours.
  for (const source of [new Options(SALE, properties).get("labels"), fields.own("labels")]) {
    if (!read.isRecord(source)) continue;
    const named = new Fields(source);
    for (const name of scene.LABEL_NAMES)
      if (named.has(name)) labels[name] = read.text(named.raw(name), `labels.${name}`);
  }
  return labels;
}

export const readSale: ActionReader = (value, properties) => {
  const given = unwrapJson(value);
  if (!read.isRecord(given))
    return refuse("the payload", `an object with an event (${EVENTS.join(", ")}), or JSON for one`, given);
  // The node's own name is no item's name.
  const options = new Options(SALE, { ...properties, name: undefined }, given);
  const { fields } = options;
  const event = eventOf(fields);
  const sale = event === "end" ? undefined : readEvent(event, fields);
  const thanks = sale ? undefined : fields.optional("text", read.text);
  const duration = sale ? undefined : options.get("duration") * 1000 || undefined;
  const ownLabels = readLabels(fields, properties);
  const [ownLocale, ownCurrency] = [options.get("locale"), options.get("currency")];
  const [minorUnits, decimalMark] = [options.get("minorUnits"), options.get("decimalMark")];
  const nodeCurrency = read.toWord(properties.currency)?.toUpperCase();

  return (display, { owner, warnOnce }) => {
    const { settings, hardware } = display;
    const locale = localeWithData(ownLocale, settings.locale, warnOnce);
    const labels = { ...scene.labelsFor(locale), ...ownLabels };
    const currency = currencyOf(ownCurrency ?? settings.currency, locale, nodeCurrency || settings.currency);
    const lines = sale
      ? scene.saleLines(sale, labels, { locale, currency, minorUnits, decimalMark, doubt: warnOnce })
      : scene
          .splitLines(thanks ?? labels.thanks)
          .map((line) => ({ ...scene.textLine(line), numbers: "whole" as const }));
    const layout = { align: sale ? "left" : "center", overflow: "wrap" } as const;
    const text = scene.layOutText(lines, scene.wholeLines(hardware.widths), layout, display.trial);
    return () => display.show({ ...text, layer: "main", duration, owner, language: ownLocale && languageOf(locale) });
  };
};
