/** Reads the pages of the manual, and the examples in them. docs/nodes.md says how an example is written. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(__dirname, "../..");

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).flatMap((file) =>
    file.endsWith(".md") ? [join("docs", file)] : [],
  ),
].map((path) => ({ path, text: readFileSync(join(ROOT, path), "utf8") }));

function stepOf(paragraph) {
  const step = { choices: [], screen: [], claims: [] };
  let input = "";
  for (const line of paragraph.split("\n")) {
    const [, type, options = "{}"] = /^# (\S+)(?: with (.*))?$/.exec(line) ?? [];
    const [, path, value] = /^→ (\S+) is (.*)$/.exec(line) ?? [];
    const [, left, glass] = /^(.*?)(?:│(.*)│)?$/.exec(line);
    if (type) step.choices.push({ type, options: JSON.parse(options) });
    else if (path) step.claims.push({ path, value: JSON.parse(value) });
    else input += left.trim();
    if (glass !== undefined) step.screen.push(glass);
  }
  const [, seconds] = /^\(after (\d+) seconds?\)$/.exec(input) ?? [];
  const [, bytes] = /^Buffer (.*)$/.exec(input) ?? [];
  if (seconds) return { ...step, input, wait: seconds * 1000 };
  return { ...step, input, payload: bytes ? Buffer.from(JSON.parse(bytes), "latin1") : JSON.parse(input) };
}

/** Each example of a page, as its steps. */
export const examplesIn = (text) =>
  [...text.matchAll(/^```example\n([^]*?)\n```$/gm)].map(([, block]) => block.split("\n\n").map(stepOf));
