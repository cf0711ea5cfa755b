import type { Accepts, Option, OptionTable } from "../../lib/options";
import { code, table } from "./markdown";

function takes(accepts: Accepts): string | undefined {
  if (accepts.kind === "words") return accepts.words.map(written).join(", ");
  if (!("min" in accepts)) return undefined;
  return `${accepts.min.toLocaleString("en")} to ${accepts.max.toLocaleString("en")}`;
}

function written(value: unknown): string {
  if (value === undefined || value === "") return "";
  return typeof value === "number" ? String(value) : code(typeof value === "string" ? value : JSON.stringify(value));
}

function rowOf([name, option]: [string, Option]): string[] {
  const absent = option.otherwise ?? written(option.default);
  const inNewNodes = option.inNewNodes === undefined ? "" : `${written(option.inNewNodes)} in new nodes`;
  const values = takes(option.accepts);
  const notes = [
    option.about,
    values && `Takes ${values}${option.on ? ", as far as the display has room" : ""}`,
    option.nodeOnly && "No message can set it",
  ];
  return [code(name), [absent, inNewNodes].filter(Boolean).join("; "), notes.filter(Boolean).join(". ")];
}

/** Fills in the table of options on a node's page, between `<!-- options of TYPE -->` and `<!-- end of options -->`. */
export function withOptionTable(page: string, type: string, options: OptionTable): string {
  const start = `<!-- options of ${type} -->\n`;
  const [from, to] = [page.indexOf(start), page.indexOf("<!-- end of options -->")];
  if (from < 0 || to < from) throw new Error(`add "${start.trim()}" and its end to the page of ${type}`);
  // Links in `about` are relative to docs/, but these pages are in docs/nodes/.
  const rows = table(["Option", "Default", "Meaning"], Object.entries(options).map(rowOf)).replaceAll("](", "](../");
  return `${page.slice(0, from)}${start}<!-- prettier-ignore -->\n${rows}\n\n${page.slice(to)}`;
}
