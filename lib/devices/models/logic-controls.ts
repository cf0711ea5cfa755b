import { logicControls as dialect } from "../sets/logic-controls";
import type { Model } from "../types";

export const logicControls: Model = {
  title: "Logic Controls",
  emulations: { "logic-controls": dialect },
  assumed: ["No Logic Controls manual was at hand: this is UTC standard, with brightness and a marquee."],
};
