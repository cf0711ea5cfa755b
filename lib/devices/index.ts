import { refuse } from "../common/errors";
import { cd5220 } from "./models/cd5220";
import { cd7220 } from "./models/cd7220";
import { epsonDmD } from "./models/epson-dm-d";
import { generic } from "./models/generic";
import { lcd } from "./models/lcd";
import { logicControls } from "./models/logic-controls";
import { p07303 } from "./models/p07303";
import { pd2100 } from "./models/pd2100";
import type { Emulation } from "./names";
import { profilesOf } from "./profile";
import type { Model, Profile } from "./types";

export { type Argument, argumentsOf, bytesOf, type Command, encodeCommand, type Encoding } from "./command";
export { GLYPH_LAYOUTS, type GlyphLayout } from "./glyph-layouts";
export { COMMAND_NAMES, type CommandName, type Emulation } from "./names";
export { readAttentionCode } from "./parts";
export { profilesOf, withAttention, withWidths } from "./profile";
export { cellsOf, columnsOf, USUAL_WIDTHS, type Widths } from "./size";
export type * from "./types";

export const MODELS = {
  generic,
  cd5220,
  cd7220,
  p07303,
  lcd,
  pd2100,
  "epson-dm-d": epsonDmD,
  "logic-controls": logicControls,
} satisfies Record<string, Model>;

export type ModelName = keyof typeof MODELS;
export const MODEL_NAMES = Object.keys(MODELS) as ModelName[];

export const PROFILES: readonly Profile[] = MODEL_NAMES.flatMap((name) => profilesOf(name, MODELS[name]));

export function emulationsOf(model: ModelName): Emulation[] {
  return Object.keys(MODELS[model].emulations) as Emulation[];
}

/** A model in an emulation, which is the model's first unless given. */
export function profileOf(model: ModelName, emulation?: string): Profile {
  return (
    PROFILES.find((profile) => profile.model === model && profile.emulation === (emulation ?? profile.emulation)) ??
    refuse("emulation", `one of ${emulationsOf(model).join(", ")} on the model ${model}`, emulation)
  );
}
