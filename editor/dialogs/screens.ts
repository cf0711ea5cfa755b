// The nodes that put something on the glass.
import { boolean, toWord } from "../../lib/common/values";
import { ALERT_SECONDS, CART, CLOCK, SALE, SCROLL, TEXT } from "../../lib/options";
import { catalogue } from "../api";
import { attempt } from "../form/checks";
import { type Draft, recordOf } from "../form/draft";
import type { Field } from "../form/field";
import { fold } from "../form/layout";
import { kept, varying } from "../form/parts";
import { t } from "../i18n";
import { actionPreview } from "../widgets/action-preview";
import { typedValue } from "../widgets/typed-value";
import { actionDialog } from "./action";

const duration: Field = {
  name: "duration",
  default: (draft) => String(toWord(draft.get("layer")) === "alert" ? ALERT_SECONDS : 0),
};

export const text = actionDialog({
  kind: "text",
  options: TEXT,
  items: [
    typedValue(["sides", "num", "json"]),
    actionPreview("text", () => [{ value: t("sample.text") }]),
    "line",
    "align",
    "overflow",
    "layer",
    duration,
    fold("field", ["column", "width"]),
    fold("style", ["decimals", "blink", "reverse", "escapes"]),
  ],
  detail: (node) => (node.text("valueType") === "str" ? node.text("value").replace(/\s+/g, " ").slice(0, 20) : ""),
});

/** The amounts are as the till would send them. */
function saleSamples(draft: Draft): { label: string; value: string }[] {
  const name = t("sample.item");
  const amount = (cents: number): number => (attempt(boolean, draft.get("minorUnits")) ? cents : cents / 100);
  return [
    { event: "item", name, quantity: 2, price: amount(420), total: amount(949) },
    { event: "void", name, price: amount(210), total: amount(739) },
    { event: "discount", price: amount(50), total: amount(899) },
    { event: "total", total: amount(949) },
    { event: "payment", paid: amount(1000), change: amount(51) },
    { event: "end" },
  ].map((sale) => ({ label: sale.event, value: JSON.stringify(sale, null, 1).replace(/\n */g, " ") }));
}

function labelFields(draft: Draft, whole: Field): Field[] {
  if (!catalogue.value || !recordOf(draft.get("labels"))) return [whole];
  return catalogue.value.saleLabels.map((name) => ({
    name: `labels.${name}`,
    key: `label.${name}`,
    control: name === "thanks" ? "lines" : undefined,
    placeholder: t("default.labels"),
  }));
}

export const sale = actionDialog({
  kind: "sale",
  options: SALE,
  items: [
    typedValue(["json"]),
    actionPreview("sale", saleSamples),
    "currency",
    "locale",
    "minorUnits",
    "decimalMark",
    { name: "duration", key: "thanksFor" },
    fold("labels", [varying("labels", labelFields)]),
    kept("event", "text", "quantity", "unit", "price", "total", "paid", "change", "due"),
  ],
});

export const cart = actionDialog({
  kind: "cart",
  options: CART,
  items: [typedValue(["json"]), { name: "format", key: "cartFormat" }, { name: "duration", key: "thanksFor" }],
});

export const scroll = actionDialog({
  kind: "scroll",
  options: SCROLL,
  outputs: ["result", "finished"],
  items: [
    typedValue(["lines", "json"]),
    "line",
    "direction",
    "speed",
    "repeat",
    "layer",
    duration,
    fold("more", [{ name: "align", key: "rollAlign" }]),
  ],
});

export const clock = actionDialog({
  kind: "clock",
  options: CLOCK,
  items: [
    typedValue(["bool", "json"]),
    actionPreview("clock"),
    "format",
    "timezone",
    "line",
    "align",
    "layer",
    duration,
  ],
  detail: (node) => node.text("format"),
});
