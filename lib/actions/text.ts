import { InputError, refuse } from "../common/errors";
import { Fields } from "../common/fields";
import { checkLimit } from "../common/limits";
import * as read from "../common/values";
import { titleOf } from "../display";
import * as scene from "../scene";
import { graphemes } from "../text";
import { type ActionReader, lineChoice, readPlacement } from "./action";
import { unwrap } from "./payload";

type Part = string | number | bigint;
/** A line as it was given. Numbers wait for the display's locale. */
type GivenLine = Part | { left: Part; right: Part | undefined };

const TEXT_FORMS =
  "a string, a number, an array of lines, or an object with text, lines, line1, line2 or left and right";

const part: read.Reader<Part> = (value, name) => {
  if (value === null || value === undefined) return "";
  const text = read.text(value, name);
  return typeof value === "number" ? value : text;
};

function splitLine(fields: Fields, name: string): GivenLine | undefined {
  const [left, right] = [fields.own("left"), fields.own("right")];
  if (left === undefined && right === undefined) return undefined;
  return { left: part(left, `${name}left`), right: part(right, `${name}right`) };
}

const givenLine: read.Reader<GivenLine> = (value, name) =>
  (read.isRecord(value) ? splitLine(new Fields(value), `${name}.`) : part(value, name)) ??
  refuse(name, "a string, a number or {left, right}", value);

function lengthOf(line: GivenLine): number {
  return typeof line === "object" ? lengthOf(line.left) + lengthOf(line.right ?? "") : [...String(line)].length;
}

/** The lines of a text, or of an array in which each text may again have line ends. */
const givenLines: read.Reader<GivenLine[]> = (value, name) => {
  const items = read.isArray(value) ? value : [value];
  checkLimit("text", items.length);
  let length = 0;
  return Array.from(items).flatMap((item, index): GivenLine[] => {
    const line = givenLine(item, items === value ? `${name}[${index}]` : name);
    checkLimit("text", (length += lengthOf(line)));
    return typeof line === "string" ? scene.splitLines(line) : [line];
  });
};

/** `line1` and `line2` each name their line, so with `line` set, only that one is used. */
function readLines(fields: Fields, addressed: readonly number[]): GivenLine[] {
  for (const name of ["text", "lines"]) {
    if (fields.own(name) !== undefined && fields.own(name) !== null) return givenLines(fields.own(name), name);
  }
  const named = ["line1", "line2"].map((name) =>
    fields.own(name) === undefined ? undefined : (givenLines(fields.own(name), name)[0] ?? ""),
  );
  if (named.some((line) => line !== undefined)) {
    const lines = addressed.map((line) => named[line]);
    if (lines.some((line) => line !== undefined)) return lines.map((line) => line ?? "");
    throw new InputError(`line is ${(addressed[0] ?? 0) + 1}, but the payload has text only for the other line`);
  }
  const split = splitLine(fields, "");
  if (split) return [split];
  if (fields.own("text") === null || fields.own("lines") === null) return [];
  throw new InputError(`the payload has no text; it must be ${TEXT_FORMS}`);
}

function layOut(line: GivenLine, decimals: number | undefined, locale: string): scene.TextLine {
  const written = (value: Part): string => {
    const decimal = typeof value === "number" || decimals !== undefined ? scene.toDecimal(value) : undefined;
    if (decimal === undefined) return String(value);
    return decimals === undefined ? decimal : scene.formatNumber(decimal, locale, decimals);
  };
  if (typeof line !== "object") return scene.textLine(written(line));
  return { left: graphemes(written(line.left)), right: [graphemes(written(line.right ?? ""))] };
}

function field(region: scene.Region, fields: Fields): scene.Region {
  const start = (fields.optional("column", read.integer(1, region.width)) ?? 1) - 1;
  const rest = region.width - start;
  return { line: region.line, start, width: Math.min(fields.optional("width", read.integer(1, 40)) ?? rest, rest) };
}

export const readText: ActionReader = (value, options) => {
  const given = unwrap(value);
  if (given === undefined || typeof given === "boolean") refuse("the payload", TEXT_FORMS, given);
  const fields = new Fields(read.isRecord(given) ? given : {}, options);
  const asked = fields.optional("line", lineChoice) ?? [0, 1];
  const lines = read.isRecord(given) ? readLines(fields, asked) : givenLines(given, "the payload");
  const isField = fields.has("column");
  // A field with no line named is as tall as its text, so that it leaves the rest of the screen alone.
  const addressed = isField && asked.length > 1 && lines.length < 2 ? [0] : asked;
  const decimals = fields.optional("decimals", read.integer(0, 20));
  const align = fields.optional("align", read.oneOf(scene.ALIGNMENTS)) ?? "left";
  const overflow = fields.optional("overflow", read.oneOf(scene.OVERFLOWS)) ?? "wrap";
  const blink = fields.optional("blink", read.boolean);
  const reverse = fields.optional("reverse", read.boolean);
  const { layer, duration } = readPlacement(fields);

  return (display, sender) => {
    const { device, settings } = display;
    const laidOut = lines.slice(0, 2).map((line) => layOut(line, decimals, settings.locale));
    const regions = scene
      .wholeLines(device.profile.widths)
      .filter(({ line }) => addressed.includes(line))
      .map((region) => (isField ? field(region, fields) : region));
    const pieces = scene.textPieces(laidOut, regions, { align, overflow }, display.trial(laidOut));
    return () => {
      if (reverse && !device.profile.commands.reverse) {
        sender.warnOnce(`${titleOf(device)} cannot reverse text, so it is shown plain`);
      }
      return display.show({ layer, duration, blink, reverse, pieces }, sender.owner);
    };
  };
};
