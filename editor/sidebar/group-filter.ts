import { groupKey } from "../../lib/common/groups";
import type { RosterEntry } from "../../nodes/admin/wire";
import { el } from "../dom";
import { tSidebar as t } from "../i18n";

/** The list of groups beside the search box. It is hidden while no display is in a group. */
export class GroupFilter {
  readonly element = el("select", { ariaLabel: t("group"), hidden: true });
  private offered = "";

  constructor(onChange: () => void) {
    this.element.onchange = onChange;
  }

  /** The key of the chosen group; empty for all. */
  get chosen(): string {
    return this.element.value;
  }

  offer(entries: readonly RosterEntry[], order: Intl.Collator): void {
    const names = new Map(entries.flatMap(({ groups }) => groups.map((name) => [groupKey(name), name] as const)));
    const sorted = [...names].sort(([a], [b]) => order.compare(a, b));
    // A list that is filled again closes under the user's hands.
    if (JSON.stringify(sorted) === this.offered) return;
    this.offered = JSON.stringify(sorted);
    const { chosen, element } = this;
    const options = sorted.map(([value, name]) => el("option", { value }, `@${name}`));
    element.replaceChildren(el("option", { value: "" }, t("allGroups")), ...options);
    element.value = names.has(chosen) ? chosen : "";
    element.hidden = names.size === 0;
  }
}
