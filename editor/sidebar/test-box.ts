import { messageOf } from "../../lib/common/errors";
import { request } from "../api";
import { div, el, iconButton, onEnter, say } from "../dom";
import { tSidebar as t } from "../i18n";

/** A box whose text is shown on a display for a few seconds. */
export function testBox(path: string): HTMLElement {
  const input = el("input", { type: "text", placeholder: t("test.placeholder"), ariaLabel: t("test.label") });
  const remark = el("div", { className: "pole-hint", role: "status", hidden: true });
  const send = (): void =>
    void request<{ outcome: string }>("POST", path, { text: input.value }).then(
      ({ outcome }) => say(remark, outcome === "held" ? t("test.held") : ""),
      (error: unknown) => say(remark, messageOf(error)),
    );
  onEnter(input, send);
  input.oninput = () => say(remark);
  return div("", div("pole-inline", input, iconButton(t("test.send"), send, "paper-plane")), remark);
}
