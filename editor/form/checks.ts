import { messageOf } from "../../lib/common/errors";
import type { Reader } from "../../lib/common/values";
import type { Rule } from "../../lib/options";
import { optionalText } from "../i18n";

/** What one of the runtime's own readers makes of a value, or undefined if it refuses it. */
export function attempt<T>(reader: Reader<T>, value: unknown): T | undefined {
  try {
    return reader(value, "");
  } catch {
    return undefined;
  }
}

/**
 * Why a rule refuses a value, in the user's language. The runtime's own words are the text's `reason`, and stand
 * alone for a kind of rule that has no text.
 */
export function refusalOf({ read, accepts }: Rule<unknown>, value: unknown, name: string): string | undefined {
  try {
    read(value, name);
    return undefined;
  } catch (error) {
    const reason = messageOf(error);
    return optionalText(`problem.${accepts.kind}`, { ...accepts })?.replace("{reason}", () => reason) ?? reason;
  }
}
