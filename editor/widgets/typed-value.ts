import { el } from "../dom";
import { type Part, row } from "../form/parts";
import { t } from "../i18n";

const SOURCES = ["flow", "global", "jsonata", "env"];

/** `value` and `valueType`. `literals` are the types of fixed value that make sense for the node. */
export function typedValue(literals: readonly string[]): Part {
  return {
    fields: [{ name: "value" }, { name: "valueType" }],
    open(session) {
      const { draft } = session;
      const id = session.idOf("value");
      const input = el("input", { id, type: "text" });
      input.style.width = "100%";
      const element = row(t("field.value"), id, input);
      const type = draft.text("valueType") || "msg";
      const value = draft.text("value") || (type === "msg" ? "payload" : "");
      const stored = draft.pick(["value", "valueType"]);
      const box = $(input);
      const current = (): { value: string; valueType: string } => ({
        value: box.typedInput("value"),
        valueType: box.typedInput("type"),
      });

      const build = (): void => {
        const known = ["msg", ...literals, ...SOURCES];
        const other = ["str", "num", "bool", "json", "bin", "date", "re"].filter((name) => name === type);
        input.value = value;
        box.typedInput({ default: type, types: [...new Set([...known, ...other])] });
        // The box tidies what it is given, dropping line ends for one, so edits are told from what it first shows.
        const first = JSON.stringify(current());
        box.on("change", () => {
          const now = JSON.stringify(current()) === first ? stored : current();
          draft.set("value", now.value);
          draft.set("valueType", now.valueType);
        });
      };
      let built = false;
      return {
        element,
        refresh() {
          // It measures itself, so it is built once it is in the page.
          if (built) return;
          built = true;
          build();
        },
      };
    },
  };
}
