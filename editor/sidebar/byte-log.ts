import { messageOf } from "../../lib/common/errors";
import type { LogEntry } from "../../nodes/admin/wire";
import { request } from "../api";
import { div, el } from "../dom";
import { tSidebar as t } from "../i18n";

const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, "0");

function meaningOf({ kind, name, stored }: LogEntry): string {
  if (kind === "text") return `“${name}”`;
  return [name, kind !== "command" && t(`log.${kind}`), stored && t("log.stored")].filter(Boolean).join(" · ");
}

function line(entry: LogEntry): HTMLElement {
  return div(
    `pole-log-${entry.kind}`,
    el("time", {}, new Date(entry.time).toTimeString().slice(0, 8)),
    el("span", {}, meaningOf(entry)),
    el("samp", {}, entry.bytes.map(hex).join(" ")),
  );
}

/** The latest bytes sent to a display and what they mean, the newest first. It is fetched only while it is open. */
export class ByteLog {
  private readonly list = div("pole-log");
  readonly element = el("details", { className: "pole-fold" }, el("summary", {}, t("log.title")), this.list);
  private stale = false;
  private busy = false;

  constructor(private readonly path: string) {
    this.element.ontoggle = () => this.update();
  }

  update(): void {
    this.stale = true;
    if (!this.busy) void this.fetch();
  }

  private async fetch(): Promise<void> {
    this.busy = true;
    while (this.stale && this.element.open) {
      this.stale = false;
      await request<LogEntry[]>("GET", this.path).then(
        (entries) =>
          this.list.replaceChildren(...(entries.length > 0 ? entries.reverse().map(line) : [t("log.empty")])),
        (error: unknown) => this.list.replaceChildren(messageOf(error)),
      );
    }
    this.busy = false;
  }
}
