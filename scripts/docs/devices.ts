import { toHex } from "../../lib/common/bytes";
import { type Model, MODELS, type Profile, PROFILES, sizesOf } from "../../lib/devices";
import { DISPLAY } from "../../lib/options";
import { pagesOf } from "../../lib/text";
import { code, groupBy, page, table } from "./markdown";

function pages(profile: Profile): string {
  if (profile.painting.by === "number") return "digits";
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
    lamps: commands.setLamp,
    printer,
  };
  return (
    Object.entries(has)
      .flatMap(([name, present]) => (present ? [name] : []))
      .join(", ") || "none"
  );
}

function defaults({ defaults = {} }: Model, [profile]: readonly Profile[]): string {
  const { baudRate = DISPLAY.baudRate.default, parity = "no", settle = DISPLAY.settle.default } = defaults;
  const [size, ...others] = profile ? sizesOf(profile) : [];
  const sizes = others.length > 0 ? `${size}, or by \`size\`: ${others.join(", ")}` : size;
  return `Size: ${sizes}. Unless you set others: ${baudRate} baud, ${parity} parity, and a \`settle\` of ${settle} ms.`;
}

function section(name: string, model: Model): string[] {
  const profiles = PROFILES.filter((profile) => profile.model === name);
  const rows = profiles.map((profile) => [
    code(profile.emulation),
    profile.section ?? "",
    { line: "lines", number: "a number", cursor: model.update ?? "cells" }[profile.painting.by],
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
    defaults(model, profiles),
    ...(model.notes ?? []),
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
    "**Nothing here was tried on hardware.** The bytes come from the makers' manuals and from drivers that others have tried on hardware. They are tested against an emulator that was written from the same facts apart from the encoder. What those leave open, or what only one driver says, is marked **Assumed**.",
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
    "At each connect these bytes end any half-received command, take the line back from the printer, leave string mode and reset the display, where it has a reset. After `settle`, a clear and every setting follow: mode, cursor, national set, page, brightness, blinking and glyphs.",
    table(
      ["Emulation", "Bytes", "Models"],
      openings.map(([key, profiles]) => [...key.split("\t"), profiles.map(({ model }) => model).join(", ")]).sort(),
    ),
  );
}
