import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { OPTIONS } from "../../lib/options";
import { catalogue } from "../../nodes/admin/catalogue";

const ROOT = join(__dirname, "../..");
const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");

function flatten(value, prefix = "") {
  if (typeof value === "string") return [[prefix.slice(1), value]];
  return Object.entries(value).flatMap(([key, inner]) => flatten(inner, `${prefix}.${key}`));
}

const textsOf = (language, entry) => new Map(flatten(JSON.parse(read("locales", language, `${entry}.json`))[entry]));
const placeholdersOf = (texts) =>
  Object.fromEntries([...texts].map(([key, text]) => [key, text.match(/__\w+__/g)?.sort()]));

describe("locales", () => {
  for (const entry of ["pole-display", "pole-sidebar"]) {
    for (const language of ["de", "es-ES", "fr"]) {
      it(`${language}/${entry}.json has the keys and placeholders of en-US, and no empty text`, () => {
        const texts = textsOf(language, entry);
        assert.deepEqual(placeholdersOf(texts), placeholdersOf(textsOf("en-US", entry)));
        assert.ok(![...texts.values()].includes(""));
      });
    }
  }

  it("has every key that the editor's code spells out", () => {
    const files = readdirSync(join(ROOT, "editor"), { recursive: true }).filter((file) => file.endsWith(".ts"));
    const used = files.flatMap((file) =>
      [...read("editor", file).matchAll(/\bt\("([\w.]+)"/g)].map(([, key]) => ({
        key,
        entry: file.startsWith("sidebar") ? "pole-sidebar" : "pole-display",
      })),
    );
    assert.ok(used.length > 50);
    assert.deepEqual(
      used.filter(({ key, entry }) => !textsOf("en-US", entry).has(key)),
      [],
    );
  });

  it("has the nodes' status texts, and a label for every option, word, unit and sale label", () => {
    const { saleLabels } = catalogue();
    const options = Object.values(OPTIONS).flatMap((table) => Object.entries(table));
    // Numbers, signs and names with digits are shown as they are.
    const wordsOf = ({ words = [] }) => words.filter((word) => /^[a-z]+$/i.test(word));
    const wanted = [
      ...[...read("nodes/support/dot.ts").matchAll(/\$\{OURS\}\.(\w+)/g)].map(([, key]) => `status.${key}`),
      ...saleLabels.map((label) => `field.label.${label}`),
      ...options.flatMap(([name, { accepts, unit }]) => [
        `field.${name}`,
        ...wordsOf(accepts).map((word) => `word.${name}.${word}`),
        ...(unit ? [`unit.${unit}`] : []),
      ]),
    ];
    const texts = textsOf("en-US", "pole-display");
    assert.ok(["status.missing", "field.remember", "word.layer.idle"].every((key) => wanted.includes(key)));
    assert.deepEqual(
      wanted.filter((key) => !texts.has(key)),
      [],
    );
  });
});
