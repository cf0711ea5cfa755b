import { messageOf } from "../../lib/common/errors";
import type { PortInfo } from "../../nodes/admin/wire";
import { request } from "../api";
import { mayBe } from "../connection";
import { button, div, el, icon, say } from "../dom";
import { type Part, row } from "../form/parts";
import { t } from "../i18n";

/** The serial ports of the machine that Node-RED runs on, stable paths first. A click fills in the path. */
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

    const entry = ({ path, description, stable }: PortInfo): HTMLElement =>
      el(
        "button",
        { type: "button", value: path, onclick: () => draft.set("path", path) },
        el("span", {}, icon("plug"), path),
        el("small", {}, [stable && t("ports.stable"), description].filter(Boolean).join(" · ")),
      );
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
        element.hidden = !mayBe("serial")(draft);
        if (!element.hidden && !scanned) void scan();
        scanned ||= !element.hidden;
        mark();
      },
    };
  },
};
