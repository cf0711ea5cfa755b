import { div } from "../dom";
import { type Part, row } from "../form/parts";
import { t } from "../i18n";

const ID = "node-input-display";
const NONE = "_ADD_";

/** The id of the only display that every flow may use, if there is just one. */
export function soleDisplay(): string | undefined {
  const displays: EditorNode[] = [];
  RED.nodes.eachConfig((node) => void (node.type === "pole-display" && displays.push(node)));
  const [first] = displays;
  return displays.length === 1 && !first?.z ? first?.id : undefined;
}

/** Node-RED's own picker, which it has built from the node's template and which it saves itself. */
export const displayPicker: Part = {
  fields: [{ name: "display" }],
  open({ draft }) {
    const select = document.getElementById(ID);
    if (!(select instanceof HTMLSelectElement) || !select.parentElement) return { element: div("") };
    const first = draft.text("display");
    select.value = first || NONE;
    const hint = div("pole-hint", t("hint.display"));
    const current = (): string => (select.value === NONE ? "" : select.value || first);
    // Node-RED also announces in this way that the display's own dialog has been closed.
    $(select).on("change", () => draft.set("display", current()));
    return {
      element: row(t("field.display"), ID, select.parentElement, hint),
      refresh: () => void (hint.hidden = current() !== ""),
      close() {
        // Node-RED skips a list with nothing chosen, and would otherwise turn an absent property into an empty one.
        if (current() === first) select.selectedIndex = -1;
      },
    };
  },
};
