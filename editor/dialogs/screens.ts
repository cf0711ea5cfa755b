// The nodes that put something on the glass.
import { toWord } from "../../lib/common/values";
import { ALERT_SECONDS, CLOCK, SCROLL, TEXT } from "../../lib/options";
import type { Field } from "../form/field";
import { fold } from "../form/layout";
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
