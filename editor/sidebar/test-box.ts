import { messageOf } from "../../lib/common/errors";
import { TEST_SECONDS } from "../../nodes/admin/wire";
import { request } from "../api";
import { div, el, iconButton, onEnter, say } from "../dom";
import { tSidebar as t } from "../i18n";

/** A box whose text is shown on a display for a few seconds. */
export class TestBox {
  private readonly input = el("input", {
    type: "text",
    placeholder: t("test.placeholder"),
    ariaLabel: t("test.label"),
  });
  private readonly remark = el("div", { className: "pole-hint", role: "status", hidden: true });
  private readonly button = iconButton(t("test.send"), () => this.send(), "paper-plane");
  readonly element = div("", div("pole-inline", this.input, this.button), this.remark);
  /** It runs for as long as a text that was not sent may still be. */
  private waiting: number | undefined;

  constructor(private readonly path: string) {
    onEnter(this.input, () => this.send());
    this.input.oninput = () => this.tell();
  }

  /** The display is there, with nothing waiting. */
  caughtUp(): void {
    if (this.waiting !== undefined) this.tell();
  }

  private send(): void {
    const text = this.input.value;
    request<{ outcome: string }>("POST", this.path, { text }).then(
      ({ outcome }) => {
        if (outcome !== "held" || text === "") return this.tell();
        this.tell(t("test.held"));
        this.waiting = setTimeout(() => this.tell(t("test.missed")), TEST_SECONDS * 1000);
      },
      (error: unknown) => this.tell(messageOf(error)),
    );
  }

  private tell(text?: string): void {
    clearTimeout(this.waiting);
    this.waiting = undefined;
    say(this.remark, text);
  }
}
