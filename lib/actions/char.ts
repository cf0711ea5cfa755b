import { InputError, refuse, within } from "../common/errors";
import { type Bag, Fields } from "../common/fields";
import { checkLimit } from "../common/limits";
import { pattern } from "../common/pattern";
import * as read from "../common/values";
import { type Definition, titleOf } from "../display";
import { graphemes } from "../text";
import type { ActionReader } from "./action";
import { unwrap } from "./payload";

const character: read.Reader<string> = (value, name) => {
  const text = typeof value === "number" ? String(value) : value;
  const [char, ...more] = typeof text === "string" && text.length <= 64 && !/\p{Cc}/u.test(text) ? graphemes(text) : [];
  return char !== undefined && more.length === 0 ? char : refuse(name, "one visible character", value);
};

function readDefinition(item: unknown, options: Bag): Definition {
  if (!read.isRecord(item)) return refuse("the payload", "{char, pattern} or an array of them", item);
  const fields = new Fields(item, options);
  return {
    char: fields.required("char", character),
    pattern: fields.own("pattern") === null ? null : fields.required("pattern", pattern),
  };
}

export const readChar: ActionReader = (value, options) => {
  const given = unwrap(value);
  const items = read.isArray(given) ? given : [given];
  // A message may forget as many as it defines.
  checkLimit("characters", items.length / 2);
  if (items.length === 0)
    throw new InputError("the payload must have at least one {char, pattern}; the array is empty");
  const definitions = read.isArray(given)
    ? Array.from(given, (item, index) => within(`character ${index + 1}`, () => readDefinition(item, options)))
    : [readDefinition(given, options)];
  return (display, sender) => {
    const commit = display.prepareCharacters(definitions, sender.owner);
    return () => {
      if (!display.device.glyphs)
        sender.warnOnce(`${titleOf(display.device)} takes no glyphs, so the character falls back to text`);
      return commit();
    };
  };
};
