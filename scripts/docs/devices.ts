import { toHex } from "../../lib/common/bytes";
import { type Model, MODELS, type Profile, PROFILES } from "../../lib/devices";
import { pagesOf } from "../../lib/text";
import { code, groupBy, page, table } from "./markdown";

function pages(profile: Profile): string {
  if (profile.defaultPage === "ascii") return "ASCII";
  if (!profile.pages) return "cp437, or as `codePage` states";
  const all = pagesOf(profile).join(", ");
  return profile.defaultPage ? `${profile.defaultPage}, or by \`codePage\`: ${all}` : all;
}

function glyphs({ glyphLayout, glyphs, userGlyphsOnly }: Profile): string {
  if (!glyphLayout) return Object.keys(glyphs ?? {}).length > 0 ? "with `glyphLayout`" : "no";
  const slots = glyphs?.[glyphLayout]?.slots ?? 0;
  return `${slots < 40 ? slots : "any number"}, ${glyphLayout}${userGlyphsOnly ? ", `pole-char` only" : ""}`;
}

function features({ commands, printer }: Profile): string {
  const has = {
    dimming: commands.setBrightness,
    blink: commands.blink,
    reverse: commands.reverse,
    marquee: commands.marquee,
    clock: commands.setTime,
    printer,
  };
  return (
    Object.entries(has)
      .flatMap(([name, present]) => (present ? [name] : []))
      .join(", ") || "none"
  );
}

function section(name: string, model: Model): string[] {
  const profiles = PROFILES.filter((profile) => profile.model === name);
  const rows = profiles.map((profile) => [
    code(profile.emulation),
    profile.section ?? "",
    profile.painting.by === "line" ? "lines" : (model.update ?? "cells"),
    pages(profile),
    glyphs(profile),
    features(profile),
  ]);
  const claims = profiles.flatMap(({ emulation, assumed = [] }) => assumed.map((claim) => ({ emulation, claim })));
  const assumed = [
    ...(model.assumed ?? []).map((claim) => `- **Assumed:** ${claim}`),
    ...groupBy(claims, ({ claim }) => claim).map(
      ([claim, where]) => `- **Assumed** in ${where.map(({ emulation }) => code(emulation)).join(", ")}: ${claim}`,
    ),
  ];
  return [
    `## ${code(name)}: ${model.title}`,
    table(["Emulation", "Manual", "Writes", "Code pages", "Glyphs", "In hardware"], rows),
    assumed.join("\n"),
  ];
}

export function devicesPage(): string {
  const openings = groupBy(
    PROFILES,
    ({ emulation, opening }) =>
      `${code(emulation)}\t${opening.length > 0 ? code(toHex(opening)) : "none: both lines are written"}`,
  );
  return page(
    "Devices",
    "**Nothing here was tried on hardware.** The bytes come from the makers' manuals, and are tested against an emulator that was written from the same manuals apart from the encoder. What a manual leaves open is marked **Assumed**.",
    "A _profile_ is a `model` in one `emulation`. The first emulation of each model is its default. If your display is not listed, use `generic`, or **Find my display** in the config dialog. What a profile lacks in hardware is done from the host, except dimming, reverse and the printer.",
    ...Object.entries(MODELS).flatMap(([name, model]) => section(name, model)),
    "## Assumed of every model",
    [
      "- **Assumed:** where the command set cannot switch pages, the display is on CP437 and the US national set, unless `codePage` and `country` say otherwise.",
      "- **Assumed:** a reset forgets downloaded glyphs (except on the PD2100 in ESC/POS, where they are deleted), and the device's own clock clears the screen.",
      "- **Assumed:** the `slavonic` page draws most accented capitals small, as the P07303 manual shows it, so those are treated as missing.",
      "- **Assumed** in `aedex`: `!!` passes one `!` to the printer, as the PD2100 manual describes.",
    ].join("\n"),
    "## Opening sequences",
    "At each connect these bytes end any half-received command, take the line back from the printer, leave string mode and reset the display. After `settle`, a clear and every setting follow: mode, cursor, national set, page, brightness, blinking and glyphs.",
    table(
      ["Emulation", "Bytes", "Models"],
      openings.map(([key, profiles]) => [...key.split("\t"), profiles.map(({ model }) => model).join(", ")]).sort(),
    ),
  );
}
