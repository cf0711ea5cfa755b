import { boolean, toWord } from "../../lib/common/values";
import { connectionOf } from "../connection";
import { attempt } from "../form/checks";
import { type Draft, isVariable } from "../form/draft";
import { type Part, remark } from "../form/parts";
import { t } from "../i18n";
import { chosenDisplay, modelOf, profilesOf } from "../profiles";

function adviceFor(display: Draft): string | undefined {
  const [profile, ...others] = profilesOf(display) ?? [];
  if (!profile || others.length > 0 || isVariable(display.get("glyphLayout"))) return undefined;
  if (profile.layouts.length === 0) {
    const able = modelOf(display)?.profiles.flatMap(({ emulation, layouts }) =>
      layouts.length > 0 ? [emulation] : [],
    );
    return able?.length ? t("glyphs.emulation", { emulations: able.join(", ") }) : t("glyphs.model");
  }
  const chosen = toWord(display.text("glyphLayout")) || "auto";
  const layout = chosen === "auto" ? profile.glyphLayout : chosen;
  if (layout?.startsWith("packed") && display.text("dataBits") === "7") return t("glyphs.dataBits");
  const drawsAny = connectionOf(display) === "virtual" && attempt(boolean, display.get("virtualGlyphs"));
  if (chosen === "auto" && drawsAny) return undefined;
  return layout === undefined || layout === "none" ? t("glyphs.layout") : undefined;
}

/** Says that the chosen display will not show a drawn character, and what would make it. */
export const glyphAdvice: Part = remark("pole-problem", (draft) => {
  const display = chosenDisplay(draft);
  return display && adviceFor(display);
});
