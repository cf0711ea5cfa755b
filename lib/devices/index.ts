import { type Bytes, toHex } from "../common/bytes";
import { refuse } from "../common/errors";
import { bytesOf, command, type Part } from "./command";
import { cd5220 } from "./models/cd5220";
import { cd7220 } from "./models/cd7220";
import { epsonDmD } from "./models/epson-dm-d";
import { generic } from "./models/generic";
import { lcd } from "./models/lcd";
import { logicControls } from "./models/logic-controls";
import { p07303 } from "./models/p07303";
import { pd2100 } from "./models/pd2100";
import type { Emulation } from "./names";
import { attention, choice } from "./parts";
import type { Dialect, Model, Profile, Selector } from "./types";

export { type Argument, argumentsOf, bytesOf, type Command, encodeCommand, type Encoding } from "./command";
export { GLYPH_LAYOUTS, type GlyphLayout } from "./glyph-layouts";
export { COMMAND_NAMES, type CommandName, type Emulation } from "./names";
export { readAttentionCode } from "./parts";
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

function selecting(name: string, { lead, codes, tail }: Selector<string>) {
  return command(lead, choice(name, codes), ...(tail ? [tail] : []));
}

function profile(model: ModelName, emulation: Emulation, dialect: Dialect): Profile {
  return {
    widths: [20, 20],
    marks: ["", ""],
    ...dialect,
    model,
    emulation,
    commands: {
      ...dialect.commands,
      ...(dialect.pages && { selectCodePage: selecting("codePage", dialect.pages) }),
      ...(dialect.countries && { selectCountry: selecting("country", dialect.countries) }),
      ...MODELS[model].commands,
    },
  };
}

export const PROFILES: readonly Profile[] = MODEL_NAMES.flatMap((model) =>
  Object.entries(MODELS[model].emulations).map(([emulation, dialect]) =>
    profile(model, emulation as Emulation, dialect),
  ),
);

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

/** A profile under another attention code, which it sets again at each opening and refresh in case the power was cut. */
export function withAttention(standard: Profile, code: Bytes): Profile {
  const follow = (part: Part): Part => (part.attention ? attention(toHex(code)) : part);
  const commands = Object.entries(standard.commands).map(
    ([name, { parts, ...traits }]) => [name, { ...traits, parts: parts.map(follow) }] as const,
  );
  const change = bytesOf(standard.commands.setAttentionCode, { code: String.fromCharCode(...code) });
  return { ...standard, commands: Object.fromEntries(commands), opening: change, resync: change };
}
