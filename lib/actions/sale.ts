import { InputError, refuse } from "../common/errors";
import { type Bag, Fields } from "../common/fields";
import * as place from "../common/locale";
import * as read from "../common/values";
import * as scene from "../scene";
import type { ActionReader } from "./action";
import { unwrap } from "./payload";

const EVENTS = ["item", "void", "discount", "total", "payment", "end"] as const;
type Event = (typeof EVENTS)[number];

const THANKS_SECONDS = 5;

const amount: read.Reader<scene.Amount> = (value, name) => {
  const decimal = scene.toDecimal(value);
  if (decimal !== undefined) return { decimal };
  return typeof value === "string" ? { text: read.text(value, name) } : refuse(name, "a number, or a string", value);
};

function eventOf(fields: Fields): Event {
  const named = fields.optional("event", read.oneOf(EVENTS));
  if (named) return named;
  if (fields.has("price")) return "item";
  // A payment may have a name too, such as the card's.
  if (fields.has("paid") || fields.has("change") || fields.has("due")) return "payment";
  if (fields.has("name")) return "item";
  if (fields.has("total")) return "total";
  if (fields.own("text") !== undefined) return "end";
  return refuse("event", `one of ${EVENTS.join(", ")}, unless name, price, paid or total make it plain`, undefined);
}

/** Beyond the noise of a till's own arithmetic. */
function isPositive(amount: scene.Amount): boolean {
  return "decimal" in amount
    ? Number(amount.decimal) > 1e-6
    : /^[^-\u2212]*[1-9][^-\u2212]*$/.test(amount.text.slice(0, 40));
}

function readEvent(event: Exclude<Event, "end">, fields: Fields): scene.Sale {
  const money = (name: string): scene.Amount | undefined => fields.optional(name, amount);
  if (event === "total") return { event, total: fields.required("total", amount) };
  if (event === "payment") {
    const [paid, change, due] = ["paid", "change", "due"].map(money);
    if (!paid && !change && !due) throw new InputError("a payment must have paid, change or due");
    // A till may send both, with one of them zero or negative.
    return { event, paid, change, due: change && due && !isPositive(due) ? undefined : due };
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
function readLabels(fields: Fields, options: Bag): Partial<scene.Labels> {
  const labels: Partial<scene.Labels> = {};
  // A till's own `labels`, such as a list of an item's tags, are not ours.
  for (const source of [options.labels, read.isRecord(fields.own("labels")) && fields.own("labels")]) {
    const given = unwrap(source ?? "") || {};
    if (!read.isRecord(given)) return refuse("labels", `an object with any of ${scene.LABEL_NAMES.join(", ")}`, given);
    const named = new Fields(given);
    for (const name of scene.LABEL_NAMES)
      if (named.has(name)) labels[name] = read.text(named.raw(name), `labels.${name}`);
  }
  return labels;
}

export const readSale: ActionReader = (value, options) => {
  const given = unwrap(value);
  if (!read.isRecord(given))
    return refuse("the payload", `an object with an event (${EVENTS.join(", ")}), or JSON for one`, given);
  // The node's own name is no item's name.
  const fields = new Fields(given, { ...options, name: undefined });
  const event = eventOf(fields);
  const sale = event === "end" ? undefined : readEvent(event, fields);
  const thanks = sale ? undefined : fields.optional("text", read.text);
  const duration = sale ? undefined : (fields.optional("duration", read.seconds) ?? THANKS_SECONDS) * 1000 || undefined;
  const ownLabels = readLabels(fields, options);
  const ownLocale = fields.optional("locale", place.locale);
  const ownCurrency = fields.optional("currency", place.currency);
  const minorUnits = fields.optional("minorUnits", read.boolean) ?? false;

  return (display, { owner, warnOnce }) => {
    const locale = place.localeWithData(ownLocale, display.settings.locale, warnOnce);
    const labels = { ...scene.labelsFor(locale), ...ownLabels };
    const lines = sale
      ? scene.saleLines(sale, labels, { locale, currency: ownCurrency ?? display.settings.currency, minorUnits })
      : scene
          .splitLines(thanks ?? labels.thanks)
          .slice(0, 2)
          .map(scene.textLine);
    const regions = scene.wholeLines(display.device.profile.widths);
    const pieces = scene.textPieces(
      lines,
      regions,
      { align: sale ? "left" : "center", overflow: "wrap" },
      display.trial(lines),
    );
    return () =>
      display.show({ layer: "main", duration, pieces, language: ownLocale && place.languageOf(locale) }, owner);
  };
};
