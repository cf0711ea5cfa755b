import { messageOf } from "../../lib/common/errors";
import type { LogEntry } from "../../nodes/admin/wire";
import { request } from "../api";
import { button, div, el } from "../dom";
import { tSidebar as t } from "../i18n";

const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, "0");

function meaningOf({ kind, name, stored, count = 0 }: LogEntry): string {
  if (kind === "refresh") return t("log.refresh", { bytes: count });
  if (kind === "text") return `“${name}”`;
  return [name, kind !== "command" && t(`log.${kind}`), stored && t("log.stored")].filter(Boolean).join(" · ");
}

const partsOf = (entry: LogEntry): [time: string, meaning: string, bytes: string] => [
  new Date(entry.time).toTimeString().slice(0, 8),
  meaningOf(entry),
  entry.bytes.map(hex).join(" "),
];

function line(entry: LogEntry): HTMLElement {
  const [time, meaning, bytes] = partsOf(entry);
  return div(`pole-log-${entry.kind}`, el("time", {}, time), el("span", {}, meaning), el("samp", {}, bytes));
}

/** The latest bytes sent to a display and what they mean, the newest first. It is fetched only while it is open. */
export class ByteLog {
  private readonly list = div("pole-log");
  private readonly copier = button(t("log.copy"), () => this.copy(), "copy");
  readonly element = el(
    "details",
    { className: "pole-fold" },
    el("summary", {}, t("log.title")),
    this.list,
    div("pole-chips", this.copier),
  );
  /** The oldest first. */
  private entries: LogEntry[] = [];
  private stale = false;
  private busy = false;

  constructor(private readonly path: string) {
    this.element.ontoggle = () => this.update();
    // With the focus on the flow, Node-RED would take the keys that copy for its nodes.
    this.list.tabIndex = 0;
    this.list.onblur = () => this.draw();
  }

  update(): void {
    this.stale = true;
    if (!this.busy) void this.fetch();
  }

  private draw(): void {
    this.list.replaceChildren(...(this.entries.length > 0 ? this.entries.map(line).reverse() : [t("log.empty")]));
  }

  private copy(): void {
    const text = this.entries.map((entry) => partsOf(entry).join("\t").trimEnd()).join("\n");
    RED.clipboard.copyText(text, $(this.copier), "clipboard.copyMessageValue");
  }

  private async fetch(): Promise<void> {
    this.busy = true;
    while (this.stale && this.element.open) {
      this.stale = false;
      await request<LogEntry[]>("GET", this.path).then(
        (entries) => {
          this.entries = entries;
          // Drawing it again would take away the text that the user has marked.
          if (document.activeElement !== this.list || getSelection()?.isCollapsed) this.draw();
        },
        (error: unknown) => this.list.replaceChildren(messageOf(error)),
      );
    }
    this.busy = false;
  }
}
