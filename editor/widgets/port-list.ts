import { messageOf } from "../../lib/common/errors";
import type { PortInfo } from "../../nodes/admin/wire";
import { request } from "../api";
import { mayBe } from "../connection";
import { button, div, el, icon, say } from "../dom";
import { isVariable } from "../form/draft";
import { type Part, row } from "../form/parts";
import { t } from "../i18n";

/**
 * The ports of the machine that Node-RED runs on, known displays and stable paths first. A click fills in the path, and
 * the settings of a known display.
 */
export const portList: Part = {
  fields: [],
  open({ draft }) {
    const list = div("pole-ports");
    const hint = div("pole-hint");
    const element = row(
      "",
      "",
      list,
      div(
        "pole-inline pole-spread",
        hint,
        button(t("ports.rescan"), () => void scan(), "refresh"),
      ),
    );
    element.classList.add("pole-tight");

    function choose({ path, display }: PortInfo): void {
      const { connection = "serial", ...settings } = display?.settings ?? {};
      if (!isVariable(draft.get("connection"))) draft.set("connection", connection);
      draft.set("path", path);
      for (const [name, value] of Object.entries(settings)) {
        if (!isVariable(draft.get(name))) draft.set(name, value);
      }
      say(hint, display?.settings ? t("ports.filled", { display: display.title }) : t("ports.found"));
    }
    function entry(port: PortInfo): HTMLElement {
      const { path, description, stable, display } = port;
      return el(
        "button",
        { type: "button", value: path, onclick: () => choose(port) },
        el("span", {}, icon(display ? "usb" : "plug"), display?.title ?? path),
        el("small", {}, [display && path, stable && t("ports.stable"), description].filter(Boolean).join(" · ")),
      );
    }
    const mark = (): void => {
      for (const port of list.querySelectorAll("button")) port.ariaPressed = String(port.value === draft.text("path"));
    };
    async function scan(): Promise<void> {
      say(hint, t("ports.scanning"));
      try {
        const ports = await request<PortInfo[]>("GET", "ports");
        list.replaceChildren(...ports.map(entry));
        say(hint, t(ports.length > 0 ? "ports.found" : "ports.none"));
        mark();
      } catch (error) {
        say(hint, messageOf(error));
      }
    }

    let scanned = false;
    return {
      element,
      refresh() {
        element.hidden = !mayBe("serial", "hid")(draft);
        if (!element.hidden && !scanned) void scan();
        scanned ||= !element.hidden;
        mark();
      },
    };
  },
};
