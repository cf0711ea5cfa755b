import type { Model } from "../profile";
import { LOGIC_CONTROLS } from "../sets/logic-controls";
import type { EmulatorOptions } from "../types";
import { cd5220 } from "./cd5220";
import { cd7220 } from "./cd7220";
import { withLayout } from "./clones";
import { epsonDmD } from "./epson-dm-d";
import { generic } from "./generic";
import { lcd } from "./lcd";
import { p07303 } from "./p07303";
import { pd2100 } from "./pd2100";

export const MODELS: ReadonlyMap<string, Model> = new Map(
  Object.entries({
    generic,
    cd5220,
    cd7220,
    p07303,
    lcd,
    pd2100,
    "epson-dm-d": epsonDmD,
    "logic-controls": { widths: [20, 20], emulations: { "logic-controls": LOGIC_CONTROLS } },
  }),
);

export function findModel({ model, glyphLayout }: EmulatorOptions): Model {
  const found = MODELS.get(model);
  if (!found) throw new RangeError(`There is no model "${model}"; there are ${[...MODELS.keys()].join(", ")}`);
  return glyphLayout ? withLayout(found, glyphLayout) : found;
}
