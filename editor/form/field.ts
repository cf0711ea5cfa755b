import { isBlank } from "../../lib/common/fields";
import { toWord } from "../../lib/common/values";
import { optionalText, t } from "../i18n";
import { type Draft, isVariable } from "./draft";

export interface Choice {
  value: string;
  label: string;
}

/** Says what is wrong with a value that is not blank. */
export type Check = (value: unknown, draft: Draft) => string | undefined;

/** One property of a node, as its dialog shows and checks it. */
export interface Field {
  name: string;
  /** A line of text unless stated, or unless there are `choices`. */
  control?: "lines" | "flag";
  /** Undefined while they are not known; any value then passes. */
  choices?: (draft: Draft) => readonly Choice[] | undefined;
  /** Takes the place of being among the choices. */
  check?: Check;
  /** What the runtime does when the property is blank. */
  standard?: string | ((draft: Draft) => string);
  required?: (draft: Draft) => boolean;
  unit?: "seconds" | "milliseconds" | "stepsPerSecond";
  /** Its key under `field` and `hint` in the catalogue, if that is not its name. */
  key?: string;
  /** A label that is not translated. */
  label?: string;
  /** Values to offer while typing. */
  suggestions?: () => readonly string[];
  /** A new node does not have the property at all. */
  absent?: boolean;
  /** A field that does not apply is hidden and not checked. */
  when?: (draft: Draft) => boolean;
}

export const labelOf = ({ label, key, name }: Field): string => label ?? t(`field.${key ?? name}`);

export const hintOf = ({ label, key, name }: Field): string | undefined =>
  label === undefined ? optionalText(`hint.${key ?? name}`) : undefined;

export const standardOf = ({ standard = "" }: Field, draft: Draft): string =>
  typeof standard === "string" ? standard : standard(draft);

/** The runtime reads words in any letter case. */
export const choiceOf = (choices: readonly Choice[], value: unknown): Choice | undefined =>
  choices.find((choice) => toWord(choice.value) === toWord(String(value)));

export function problemOf(field: Field, draft: Draft): string | undefined {
  const value = draft.get(field.name);
  if (field.when?.(draft) === false || isVariable(value)) return undefined;
  if (isBlank(value)) return field.required?.(draft) ? t("problem.required") : undefined;
  if (field.check) return field.check(value, draft);
  const choices = field.choices?.(draft);
  return choices && !choiceOf(choices, value) ? t("problem.choice") : undefined;
}
