// Fields that several nodes share.
import { toWord } from "../../lib/common/values";
import type { WordList } from "../../nodes/admin/wire";
import { catalogue } from "../api";
import * as check from "../form/checks";
import type { Choice, Field } from "../form/field";
import { optionalText, t } from "../i18n";

/** Each word with its translation, or as it is where it has none. */
export const words = (list: string, values: readonly string[]): Choice[] =>
  values.map((value) => ({ value, label: optionalText(`word.${list}.${value || "unset"}`) ?? value }));

export const plain = (values: readonly (string | number)[]): Choice[] =>
  values.map((value) => ({ value: String(value), label: String(value) }));

export const choice = (name: string, standard: string, values: readonly string[]): Field => ({
  name,
  standard,
  choices: () => words(name, values),
});

/** A choice among words that the runtime lists. */
export const listed = (name: WordList, standard: string): Field => ({
  name,
  standard,
  choices: () => catalogue.value && words(name, catalogue.value.words[name]),
});

export const flag = (name: string): Field => ({ name, control: "flag", check: check.boolean });

export const seconds = (name: string, standard: Field["standard"], key = name): Field => ({
  name,
  key,
  standard,
  unit: "seconds",
  check: check.seconds,
});

export const name: Field = { name: "name" };

export const placement: Field[] = [
  listed("layer", "main"),
  seconds("duration", (draft) => (toWord(draft.get("layer")) === "alert" ? "3" : "0")),
];

export const ownLocale: Field = { name: "locale", check: check.locale, standard: () => t("standard.asDisplay") };

export const currencies = (): string[] => Intl.supportedValuesOf("currency");
