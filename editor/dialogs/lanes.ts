import { DISPLAY, LANES } from "../../lib/options";
import { catalogue } from "../api";
import { dialog } from "../form/dialog";
import { Draft, recordOf } from "../form/draft";
import { type Field, plain } from "../form/field";
import { fold } from "../form/layout";
import { optionField } from "../form/option-field";
import { heading, varying } from "../form/parts";
import { optionalText, t } from "../i18n";
import { modelOf, profilesOf } from "../profiles";
import { typedValue } from "../widgets/typed-value";
import { VALUE_PROPERTIES } from "./action";
import { modelField, modelsDefault } from "./display";

/** A config node with the model of the defaults, whose names may be in any letter case. */
const asDisplay = (draft: Draft): Draft =>
  new Draft({ id: "", type: "pole-display", model: draft.get("defaults.model") });

const shared = (name: keyof typeof DISPLAY, more: Partial<Field> = {}): Field => ({
  ...optionField(name, DISPLAY[name]),
  name: `defaults.${name}`,
  key: name,
  required: undefined,
  ...more,
});

/** What the lanes of a store most often have in common. Any other option goes into the JSON. */
const SHARED = [
  shared("model", { choices: modelField.choices }),
  shared("emulation", {
    default: (draft) => modelOf(asDisplay(draft))?.profiles[0]?.emulation ?? "",
    choices(draft) {
      // With no model here, the rows may name any.
      const profiles = (draft.text("defaults.model") && modelOf(asDisplay(draft))?.profiles) || profilesOf(undefined);
      return profiles && plain([...new Set(profiles.map(({ emulation }) => emulation))]);
    },
  }),
  shared("baudRate", { default: (draft) => modelsDefault("baudRate", asDisplay(draft)) }),
  shared("port"),
  shared("locale", { placeholder: () => catalogue.value?.hostLocale ?? "" }),
  shared("currency", { placeholder: () => t("default.none") }),
  shared("welcome", { control: "lines" }),
  shared("idleAfter"),
];

const paletteLabel = (): string => optionalText("node.lanes") ?? "lanes";

export const lanes = {
  ...dialog({
    options: LANES,
    items: [
      { name: "name" },
      typedValue(["json"]),
      { name: "remember", key: "rememberLanes" },
      heading("laneDefaults"),
      varying("defaults", (draft) => (recordOf(draft.get("defaults")) ? SHARED : [])),
      fold("more", [{ name: "defaults", control: "lines" }]),
    ],
    defaults: VALUE_PROPERTIES,
    summary: paletteLabel,
  }),
  paletteLabel,
  outputLabels: (): string => t("output.lanes"),
};
