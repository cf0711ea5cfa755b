import { InputError, refuse } from "../common/errors";
import { Fields } from "../common/fields";
import { checkLimit } from "../common/limits";
import * as read from "../common/values";
import { titleOf } from "../display";
import { formatNumber, toDecimal } from "../money";
import { LARGEST, Options, TEXT } from "../options";
import * as scene from "../scene";
import { type ActionReader, linesNamed, readNoticePlacement, warnOfIdleFields } from "./action";
import { unwrap } from "./payload";

type Part = string | number | bigint;
/** A line as it was given. Numbers wait for the display's locale. */
type GivenLine = Part | { left: Part; right: Part };

const TEXT_FORMS =
  "a string, a number, an array of lines, or an object with text, lines, line1, line2 or left and right";

const part: read.Reader<Part> = (value, name) => {
  if (value === null || value === undefined) return "";
  const text = read.text(value, name);
  return typeof value === "number" || typeof value === "bigint" ? value : text;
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
  if (typeof line === "object") return lengthOf(line.left) + lengthOf(line.right);
  const text = String(line);
  return /[\ud800-\udbff]/.test(text) ? [...text].length : text.length;
}

/** The lines of a text, or of an array in which each text may again have newlines. */
const givenLines: read.Reader<GivenLine[]> = (value, name) => {
  const items = read.isArray(value) ? value : [value];
  checkLimit("text", items.length);
  const lines: GivenLine[] = [];
  let length = 0;
  for (let index = 0; index < items.length; index++) {
    const line = givenLine(items[index], items === value ? `${name}[${index}]` : name);
    checkLimit("text", (length += lengthOf(line)));
    if (typeof line === "string") lines.push(...scene.splitLines(line));
    else lines.push(line);
  }
  return lines;
};

const NAMED_LINES = Array.from({ length: LARGEST.lines }, (_, index) => `line${index + 1}`);

/** `line1`, `line2` and so on each name their line, so with `line` set, only that one is used. */
function readLines(fields: Fields, line: number | "all"): GivenLine[] {
  for (const name of ["text", "lines"]) {
    if (fields.own(name) !== undefined && fields.own(name) !== null) return givenLines(fields.own(name), name);
  }
  const named = NAMED_LINES.map((name) =>
    fields.own(name) === undefined ? undefined : (givenLines(fields.own(name), name)[0] ?? ""),
  );
  if (named.some((given) => given !== undefined)) {
    // At least two, so that `line1` alone does not wrap.
    const count = Math.max(named.findLastIndex((given) => given !== undefined) + 1, 2);
    if (line === "all") return named.slice(0, count).map((given) => given ?? "");
    if (named[line - 1] !== undefined) return [named[line - 1] ?? ""];
    throw new InputError(`line is ${line}, but the payload has text only for the other line`);
  }
  const split = splitLine(fields, "");
  if (split) return [split];
  if (fields.own("text") === null || fields.own("lines") === null) return [];
  throw new InputError(`the payload has no text; it must be ${TEXT_FORMS}`);
}

function written(line: GivenLine, decimals: number | undefined, locale: string): scene.TextLine {
  const asNumber = (value: Part): string | undefined => {
    const decimal = typeof value !== "string" || decimals !== undefined ? toDecimal(value) : undefined;
    if (decimal === undefined) return typeof value === "string" ? undefined : String(value);
    return decimals === undefined ? decimal : formatNumber(decimal, locale, decimals);
  };
  const left = typeof line === "object" ? line.left : line;
  const number = asNumber(left);
  const start: scene.TextLine = number === undefined ? { left: String(left) } : { left: number, numbers: "alone" };
  if (typeof line === "object") return { ...start, right: [asNumber(line.right) ?? String(line.right)] };
  return number === undefined ? scene.textLine(start.left) : start;
}

type TextOptions = Options<typeof TEXT>;

function field({ line, width }: scene.Region, options: TextOptions): scene.Region {
  const start = (options.get("column", [width]) ?? 1) - 1;
  return { line, start, width: Math.min(options.get("width") ?? width, width - start) };
}

function regionsOf(options: TextOptions, lines: number, widths: readonly number[]): scene.Region[] {
  const regions = linesNamed(options.get("line", widths), widths);
  if (!options.has("column") && !options.has("width")) return regions;
  // A field with no line named is as tall as its text, so that it leaves the rest of the screen alone.
  return regions.slice(0, Math.max(lines, 1)).map((region) => field(region, options));
}

export const readText: ActionReader = (value, properties) => {
  const given = unwrap(value);
  if (given === undefined || typeof given === "boolean") refuse("the payload", TEXT_FORMS, given);
  const options = new Options(TEXT, properties, read.isRecord(given) ? given : undefined);
  const givenText = read.isRecord(given)
    ? readLines(options.fields, options.get("line"))
    : givenLines(given, "the payload");
  const decimals = options.get("decimals");
  const layout = { align: options.get("align"), overflow: options.get("overflow") };
  const [blink, reverse] = [options.get("blink"), options.get("reverse")];
  const { layer, duration, notice } = readNoticePlacement(options);
  // One more line than any glass has, and that one only if anything is lost, so that the rest costs nothing.
  const extra = givenText.slice(LARGEST.lines).find((line) => typeof line !== "string" || line.trim());
  const kept = givenText.slice(0, LARGEST.lines).concat(extra ?? []);
  let last: { locale: string; lines: scene.TextLine[] } | undefined;

  return (display, sender) => {
    const { hardware, settings } = display;
    const { locale } = settings;
    if (last?.locale !== locale) last = { locale, lines: kept.map((line) => written(line, decimals, locale)) };
    const text = scene.layOutText(last.lines, regionsOf(options, kept.length, hardware.widths), layout, display.trial);
    if (notice && !text.lines.some(Boolean)) return () => display.removeNotice(notice.name, sender.owner);
    if (notice) display.checkNotice(notice.name);
    return () => {
      warnOfIdleFields(options.fields, TEXT, sender);
      if (reverse && !hardware.profile.commands.reverse) {
        sender.warnOnce(`${titleOf(hardware)} cannot reverse text, so it is shown plain`);
      }
      return display.show(Object.assign(text, { layer, duration, notice, blink, reverse, owner: sender.owner }));
    };
  };
};
