/** What `msg.display` means when it names several displays. */
import { describe, InputError, refuse } from "../../lib/common/errors";
import { isArray } from "../../lib/common/values";
import { ADDRESS_FORMS, listOf, type Member, registry } from "./registry";

/** A display that is really called `@name` wins over the group. */
const isGroup = (address: unknown): address is string =>
  typeof address === "string" && address.startsWith("@") && !registry.hasName(address);

function membersOfGroup(address: string): Member[] {
  const members = registry.inGroup(address.slice(1));
  if (members.length > 0) return members;
  throw new InputError(
    `msg.display is ${describe(address)}, and no display is in that group; the groups are: ${listOf(registry.groups())}`,
  );
}

/**
 * The displays of `"*"`, a group or an array, each once. Nothing for any other address, which names one display at most.
 * `every` is what `"*"` stands for. Throws an InputError if any name or group is unknown.
 */
export function severalOf(address: unknown, every: () => Member[]): Member[] | undefined {
  if (address === "*") return every();
  if (isGroup(address)) return membersOfGroup(address);
  if (!isArray(address)) return undefined;
  if (address.length === 0) throw new InputError("msg.display is an empty array; name at least one display or group");
  const [seen, members] = [new Set<unknown>(), new Set<Member>()];
  for (const [index, one] of address.entries()) {
    if (typeof one !== "string" && typeof one !== "number") refuse(`msg.display[${index}]`, ADDRESS_FORMS, one);
    if (seen.has(one)) continue;
    seen.add(one);
    for (const member of severalOf(one, every) ?? [registry.addressed(one, undefined)]) members.add(member);
  }
  return [...members];
}
