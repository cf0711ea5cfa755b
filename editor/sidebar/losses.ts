import type { DisplayView } from "../../nodes/admin/wire";
import { tSidebar as t } from "../i18n";

/** Which characters a display has replaced, and what may bring them back. */
export function lossesText({ lost, cures }: Pick<DisplayView, "lost" | "cures">): string {
  if (lost.length === 0) return "";
  const pairs = lost.map(({ from, to }) => `${from} → ${to}`).join(", ");
  const advice = cures.map(({ setting, value = "" }) => t(`lost.${setting}`, { value }));
  return [`${t("lost.title")} ${pairs}`, ...(advice.length > 0 ? advice : [t("lost.none")])].join("\n");
}
