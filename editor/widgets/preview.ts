import { messageOf } from "../../lib/common/errors";
import type { Preview } from "../../nodes/admin/wire";
import { request } from "../api";
import { div, say } from "../dom";
import type { Part } from "../form/parts";
import { Glass } from "../glass/glass";
import { t } from "../i18n";

/** A glass that shows what the runtime makes of a request. One request is out at a time, and the newest wins. */
export class PreviewPane {
  private readonly glass = new Glass();
  private readonly problem = div("pole-problem");
  private readonly remarks = div("pole-hint");
  readonly element = div("pole-preview", this.glass.element, this.problem, this.remarks);
  private wanted: object = {};
  private shown = "";
  private busy = false;

  show(body: object): void {
    this.wanted = body;
    if (!this.busy) void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    this.busy = true;
    while (this.shown !== JSON.stringify(this.wanted)) {
      this.shown = JSON.stringify(this.wanted);
      await request<Preview>("POST", "preview", this.wanted).then(
        (preview) => this.present(preview),
        (error: unknown) => this.present(undefined, messageOf(error)),
      );
    }
    this.busy = false;
  }

  private present(preview: Preview | undefined, problem?: string): void {
    const replaced = preview?.replaced.map(({ from, to }) => `${from} → ${to}`).join(", ");
    this.glass.show(preview?.glass);
    say(this.problem, problem);
    say(
      this.remarks,
      [...(replaced ? [`${t("preview.replaced")} ${replaced}`] : []), ...(preview?.warnings ?? [])].join("\n"),
    );
  }
}

/** The config dialog's preview: the welcome text, and any setting that the runtime would refuse. */
export const displayPreview: Part = {
  fields: [],
  open({ draft, properties }) {
    const pane = new PreviewPane();
    return {
      element: pane.element,
      // Emptying the main layer uncovers the welcome text.
      refresh: () => pane.show({ action: "text", value: null, display: draft.pick(properties) }),
    };
  },
};
