import { InputError, refuse } from "../common/errors";
import { Fields } from "../common/fields";
import * as read from "../common/values";
import { dimmingWarning } from "../display";
import type { ActionReader } from "./action";
import { unwrap } from "./payload";

type Unit = "level" | "percent";

const ACCEPTED = 'a whole number from 0 to 4, a percentage from "0%" to "100%", "on" or "off"';
const FULL = 4;

function levelIn(unit: Unit): read.Reader<number | "on"> {
  return (value, name) => {
    const word = typeof value === "boolean" ? String(value) : (read.toWord(value) ?? "");
    if (word === "on" || word === "true") return "on";
    if (word === "off" || word === "false") return 0;
    const number = read.toNumber(word.replace(/\s*%$/, "")) ?? NaN;
    if (unit === "percent" || word.endsWith("%")) {
      return number >= 0 && number <= 100
        ? Math.ceil(number / 25)
        : refuse(name, 'a percentage from 0 to 100, "on" or "off"', value);
    }
    return Number.isInteger(number) && number >= 0 && number <= FULL ? number : refuse(name, ACCEPTED, value);
  };
}

function readLevel(given: unknown, fields: Fields): number | "on" | undefined {
  if (!read.isRecord(given)) {
    return levelIn(fields.optional("unit", read.oneOf(["level", "percent"])) ?? "level")(given, "the brightness");
  }
  // Either field of the payload goes before both of the node's.
  const from = [new Fields(given), fields].find((source) => source.has("level") || source.has("percent"));
  return from?.optional("level", levelIn("level")) ?? from?.optional("percent", levelIn("percent"));
}

export const readBrightness: ActionReader = (value, options) => {
  const given = unwrap(value);
  const fields = new Fields(read.isRecord(given) ? given : {}, options);
  const level = readLevel(given, fields);
  const blink = fields.optional("blink", read.boolean);
  if (level === undefined && blink === undefined) {
    throw new InputError(`the payload must have level, percent or blink, or be ${ACCEPTED}`);
  }
  return (display, sender) => () => {
    const warning = typeof level === "number" && dimmingWarning(display.device, level);
    if (warning) sender.warnOnce(warning);
    return display.setLight({ level, blink }, sender.owner);
  };
};
