import { refuse } from "./errors";
import { isArray, type Reader, text } from "./values";

/** The form in which the names of groups are compared. */
export const groupKey = (name: string): string => name.trim().normalize("NFC").toLowerCase();

/** Names with commas between them, or an array of names. The `@` of an address is not part of a name. */
export const groupNames: Reader<readonly string[]> = (value, name) => {
  const written = isArray(value) && value.every((item) => typeof item !== "object") ? value.join() : value;
  if (typeof written !== "string" && typeof written !== "number") {
    return refuse(name, 'names with commas between them, such as "front, express"', value);
  }
  const groups = new Map<string, string>();
  for (const part of text(written, name).split(/[,\r\n]/)) {
    const group = part.trim().replace(/^@\s*/, "");
    if (group !== "" && !groups.has(groupKey(group))) groups.set(groupKey(group), group);
  }
  return [...groups.values()];
};
