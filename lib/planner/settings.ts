import { hex } from "../common/bytes";
import { bytesOf, type Profile, type Selector } from "../devices";
import type { Allotment, Pair } from "../text";
import type { Believed, Target, Wanted } from "./types";

/** About half a second a blink. FF would blank a PD2100. */
const BLINK_RATE = 0x10;

function select(selector: Selector<string> | undefined, number: number | undefined): number[] {
  return selector && number !== undefined ? [...hex(selector.lead), number, ...hex(selector.tail ?? "")] : [];
}

export function planPair({ pages, countries }: Profile, from: Pair | undefined, to: Pair): number[] {
  if (from === to) return [];
  return [
    ...(from?.countryNumber === to.countryNumber ? [] : select(countries, to.countryNumber)),
    ...(from?.pageNumber === to.pageNumber ? [] : select(pages, to.pageNumber)),
  ];
}

/** The modes that every plan relies on. */
function standingModes({ commands, widths }: Profile): number[] {
  return [
    ...bytesOf(commands.overwriteMode),
    ...bytesOf(commands.setCursor, { on: false }),
    ...bytesOf(commands.reverse, { on: false }),
    ...widths.flatMap((_, line) => bytesOf(commands.blinkLine, { line: line + 1, on: false })),
  ];
}

function planGlyphs({ glyphs: rules }: Target, believed: Believed, { slots, remove, define }: Allotment): number[] {
  if (!rules) return [];
  const on = slots.length > 0;
  return [
    ...(remove === "all" ? (rules.removeAll ?? []) : remove.flatMap((code) => bytesOf(rules.remove, { code }))),
    ...define.flatMap(({ code, pattern }) => bytesOf(rules.define, { code, pattern })),
    ...(believed.settings && on === believed.slots.length > 0 ? [] : bytesOf(rules.enable, { on })),
  ];
}

function nothingDiffers({ settings, slots }: Believed, { pair, brightness, blink, glyphs }: Wanted): boolean {
  if (settings?.pair !== pair || settings.brightness !== brightness || settings.blink !== blink) return false;
  return (
    glyphs.remove !== "all" &&
    glyphs.remove.length === 0 &&
    glyphs.define.length === 0 &&
    glyphs.slots.length === slots.length
  );
}

/** All that must be in place before the characters: only what differs, or everything if the settings are unknown. */
export function planSettings(target: Target, believed: Believed, wanted: Wanted): number[] {
  if (nothingDiffers(believed, wanted)) return [];
  const { commands } = target.profile;
  const known = believed.settings;
  return [
    ...(known ? [] : standingModes(target.profile)),
    ...planPair(target.profile, known?.pair, wanted.pair),
    ...(known?.brightness === wanted.brightness || !target.dims
      ? []
      : bytesOf(commands.setBrightness, { level: wanted.brightness })),
    ...(known?.blink === wanted.blink ? [] : bytesOf(commands.blink, { rate: wanted.blink ? BLINK_RATE : 0 })),
    ...planGlyphs(target, believed, wanted.glyphs),
  ];
}
