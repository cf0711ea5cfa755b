import { tSidebar as t } from "../i18n";
import { Panel } from "./panel";

const ID = "pole-display";

let panel: Panel | undefined;

export const sidebar = {
  add(): void {
    panel = new Panel();
    const [label, name] = [t("label"), t("name")];
    RED.sidebar.addTab({
      id: ID,
      label,
      name,
      iconClass: "fa fa-television",
      content: panel.element,
      enableOnEdit: true,
    });
  },
  remove(): void {
    panel?.stop();
    RED.sidebar.removeTab(ID);
  },
};
