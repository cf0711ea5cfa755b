// The nodes that put something on the glass.
import { catalogue } from "../api";
import * as check from "../form/checks";
import { recordOf } from "../form/draft";
import type { Field } from "../form/field";
import { fold, kept, varying } from "../form/parts";
import { t } from "../i18n";
import { actionPreview } from "../widgets/action-preview";
import { typedValue } from "../widgets/typed-value";
import { actionDialog } from "./action";
import { choice, currencies, flag, listed, ownLocale, placement, seconds } from "./fields";

export const text = actionDialog({
  kind: "text",
  items: [
    typedValue(["lines", "num", "json"]),
    actionPreview("text", () => [{ value: t("sample.text") }]),
    choice("line", "all", ["all", "1", "2"]),
    listed("align", "left"),
    listed("overflow", "wrap"),
    ...placement,
    fold("field", [
      { name: "column", check: check.integer(1, 20) },
      { name: "width", check: check.integer(1, 40), standard: () => t("standard.restOfLine") },
    ]),
    fold("style", [
      { name: "decimals", check: check.integer(0, 20), standard: () => t("standard.asGiven") },
      flag("blink"),
      flag("reverse"),
    ]),
  ],
  detail: (node) => (node.text("valueType") === "str" ? node.text("value").replace(/\s+/g, " ").slice(0, 20) : ""),
});

function saleSamples(): { label: string; value: string }[] {
  const name = t("sample.item");
  return [
    { event: "item", name, quantity: 2, price: 4.2, total: 9.49 },
    { event: "void", name, price: 2.1, total: 7.39 },
    { event: "discount", price: 0.5, total: 8.99 },
    { event: "total", total: 9.49 },
    { event: "payment", paid: 10, change: 0.51 },
    { event: "end" },
  ].map((sale) => ({ label: sale.event, value: JSON.stringify(sale, null, 1).replace(/\n */g, " ") }));
}

const labels: Field = { name: "labels", check: check.record };

export const sale = actionDialog({
  kind: "sale",
  items: [
    typedValue(["json"]),
    actionPreview("sale", saleSamples),
    { name: "currency", check: check.currency, standard: ownLocale.standard, suggestions: currencies },
    ownLocale,
    flag("minorUnits"),
    seconds("duration", "5", "thanksFor"),
    fold("labels", [
      varying([labels], (draft) =>
        catalogue.value && recordOf(draft.get("labels"))
          ? catalogue.value.saleLabels.map((name) => ({
              name: `labels.${name}`,
              key: `label.${name}`,
              control: name === "thanks" ? "lines" : undefined,
              standard: t("standard.byLocale"),
            }))
          : [labels],
      ),
    ]),
    kept("event", "text", "quantity", "unit", "price", "total", "paid", "change", "due"),
  ],
});

export const scroll = actionDialog({
  kind: "scroll",
  outputs: ["result", "finished"],
  items: [
    typedValue(["lines", "json"]),
    choice("line", "1", ["1", "2", "all"]),
    listed("direction", "left"),
    { name: "speed", standard: "5", unit: "stepsPerSecond", check: check.number(0.01, 100) },
    { name: "repeat", standard: "0", check: check.integer(0, 1_000_000) },
    ...placement,
    fold("more", [{ ...listed("align", "left"), key: "rollAlign" }, listed("engine", "host")]),
  ],
});

const FORMATS = ["HH:mm", "HH:mm:ss", "h:mm a", "EEE d MMM HH:mm", "dd.MM.yyyy HH:mm", "yyyy-MM-dd HH:mm"];

export const clock = actionDialog({
  kind: "clock",
  items: [
    typedValue(["bool", "json"]),
    actionPreview("clock"),
    { name: "format", standard: "HH:mm", suggestions: () => FORMATS },
    {
      name: "timezone",
      check: check.timezone,
      standard: () => t("standard.asHost"),
      suggestions: () => Intl.supportedValuesOf("timeZone"),
    },
    choice("line", "2", ["1", "2"]),
    listed("align", "center"),
    ...placement,
    fold("more", [ownLocale, listed("engine", "host")]),
  ],
  detail: (node) => node.text("format"),
});
