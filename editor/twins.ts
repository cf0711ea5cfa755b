// Two displays with one name, or on one port.
import { connectionOf } from "./connection";
import { Draft, isVariable } from "./form/draft";
import type { Field } from "./form/field";
import { revalidate } from "./form/revalidate";
import { t } from "./i18n";

const KEYS = {
  name: (display: Draft): string[] => [display.text("name")],
  port(display: Draft): string[] {
    const kind = connectionOf(display);
    if (kind === "serial" || kind === "hid") return [display.text("path").trim()];
    return kind === "tcp" ? [display.text("host").trim().toLowerCase(), display.text("port").trim()] : [""];
  },
};
type Trait = keyof typeof KEYS;

/** Nothing for a display that will not run, and where a variable may differ from flow to flow. */
function keyOf(trait: Trait, display: Draft): string | undefined {
  const parts = KEYS[trait](display);
  const isOff = display.get("d") === true || RED.nodes.workspace(display.text("z"))?.disabled === true;
  return isOff || parts.some((part) => part === "" || isVariable(part)) ? undefined : [trait, ...parts].join("\n");
}

function displays(): EditorNode[] {
  const found: EditorNode[] = [];
  RED.nodes.eachConfig((node) => void (node.type === "pole-display" && found.push(node)));
  return found;
}

/** The ids by key. It lasts for one turn, in which Node-RED may check 2,000 displays. */
let index: Map<string | undefined, string[]> | undefined;

function idsWith(key: string): string[] {
  if (!index) {
    index = new Map();
    queueMicrotask(() => (index = undefined));
    for (const node of displays()) {
      for (const own of [keyOf("name", new Draft(node)), keyOf("port", new Draft(node))]) {
        if (own !== undefined) index.set(own, [...(index.get(own) ?? []).slice(0, 1), node.id]);
      }
    }
  }
  return index.get(key) ?? [];
}

/** The check that no other display has the same. */
export const alone =
  (trait: Trait): Field["check"] =>
  (_, display) => {
    const key = keyOf(trait, display);
    return key && idsWith(key).some((id) => id !== display.get("id")) ? t(`problem.twin.${trait}`) : undefined;
  };

/** A change to one display can mark another, or take its mark away. */
export function watchTwins(): void {
  let timer: number | undefined;
  const changed = ({ type }: { type?: string }): void => {
    if (type !== "pole-display" && type !== "tab") return;
    index = undefined;
    clearTimeout(timer);
    timer = setTimeout(() => displays().forEach(revalidate));
  };
  for (const event of ["nodes:add", "nodes:change", "nodes:remove", "flows:change"]) RED.events.on(event, changed);
}
