import { type Accepts, type Option, OPTIONS, type OptionTable } from "../../lib/options";
import { code, table } from "./markdown";

const BLOCK = /^(<!-- options of (\S+) -->\n)[^]*?^(<!-- end of options -->)$/gm;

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

/** Fills in each node's table of options, between `<!-- options of TYPE -->` and `<!-- end of options -->`. */
export function withOptionTables(page: string): string {
  const missing = new Map<string, OptionTable>(Object.entries(OPTIONS));
  const filled = page.replace(BLOCK, (_, start: string, type: string, end: string) => {
    const options = missing.get(type);
    if (!options) throw new Error(`"${type}" is not in lib/options, or has two tables in the docs`);
    missing.delete(type);
    const rows = table(["Option", "Default", "Meaning"], Object.entries(options).map(rowOf));
    return `${start}<!-- prettier-ignore -->\n${rows}\n\n${end}`;
  });
  for (const [type, options] of missing) {
    if (Object.keys(options).length > 0) throw new Error(`add "<!-- options of ${type} -->" and its end to the docs`);
  }
  return filled;
}
