import { messageOf } from "../../lib/common/errors";
import type { Detection } from "../../nodes/admin/wire";
import { Refusal, request } from "../api";
import { button, div, el, say } from "../dom";
import type { Draft } from "../form/draft";
import type { Part } from "../form/parts";
import { Glass } from "../glass/glass";
import { t } from "../i18n";

function card({ model, emulation, size, codePage, understood, glass }: Detection["guesses"][number], draft: Draft) {
  const preview = new Glass();
  preview.show(glass);
  const use = button(t("detection.use"), () => {
    draft.set("model", model);
    draft.set("emulation", emulation);
    draft.set("size", size ?? "");
    draft.set("codePage", codePage ?? "");
  });
  const title = el("b", {}, [emulation, size, codePage].filter(Boolean).join(", "));
  const share = t("detection.understood", { model, percent: Math.floor(100 * understood) });
  return div("pole-guess", preview.element, div("", title, div("pole-hint", share), use));
}

/** The ways to read what the till has sent to a running bridge, each with the screen that it gives. */
export const detection: Part = {
  fields: [],
  open({ draft }) {
    const [remark, guesses] = [el("div", { role: "status" }), div("")];
    const again = button(t("ports.rescan"), () => void look(), "refresh");

    async function look(): Promise<void> {
      again.disabled = true;
      say(remark, t("detection.looking"));
      try {
        const found = await request<Detection>("GET", `bridges/${encodeURIComponent(draft.text("id"))}/detection`);
        say(remark, found.bytes > 0 ? t("detection.found", { bytes: found.bytes }) : t("detection.nothing"));
        guesses.replaceChildren(...found.guesses.map((guess) => card(guess, draft)));
      } catch (error) {
        say(remark, error instanceof Refusal && error.skip ? t("detection.notRunning") : messageOf(error));
      }
      again.disabled = false;
    }

    void look();
    return {
      element: div(
        "pole-detection",
        div("pole-detection-title", el("b", {}, t("detection.title")), again),
        remark,
        guesses,
      ),
    };
  },
};
