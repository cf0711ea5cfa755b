import type { Accepts, Option, Rule } from "../../lib/options";
import { chosenDisplay, widthsOf } from "../profiles";
import { type Draft, textOf } from "./draft";
import { type Field, words } from "./field";

const SUGGESTIONS: Partial<Record<Accepts["kind"], Field["suggestions"]>> = {
  currency: () => Intl.supportedValuesOf("currency"),
  timezone: () => Intl.supportedValuesOf("timeZone"),
  datePattern: () => ["HH:mm", "HH:mm:ss", "h:mm a", "EEE d MMM HH:mm", "dd.MM.yyyy HH:mm", "yyyy-MM-dd HH:mm"],
};

/** An option of a node's table, as a field of its dialog. */
export function optionField(name: string, option: Option): Field {
  const rule = (draft: Draft): Rule<unknown> => {
    const widths = option.on && widthsOf(chosenDisplay(draft));
    return (widths && option.on?.(widths)) ?? option;
  };
  const field: Field = {
    name,
    rule,
    default: textOf(option.default),
    required: (draft) => option.required?.(draft.all()) ?? false,
    unit: option.unit,
    inNewNodes: option.inNewNodes,
    suggestions: SUGGESTIONS[option.accepts.kind],
  };
  if (option.accepts.kind === "boolean") {
    // With no default, a blank is a third choice.
    if (option.default === undefined) field.choices = () => words(name, ["true", "false"]);
    else field.control = "flag";
  } else if (option.accepts.kind === "words") {
    field.choices = (draft) => {
      const { accepts } = rule(draft);
      return accepts.kind === "words" ? words(name, accepts.words) : undefined;
    };
  }
  return field;
}
