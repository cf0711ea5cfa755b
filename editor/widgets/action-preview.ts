import { display } from "../dialogs/display";
import { button, div, el } from "../dom";
import type { Draft } from "../form/draft";
import { type Part, row } from "../form/parts";
import { t } from "../i18n";
import { chosenDisplay } from "../profiles";
import { PreviewPane } from "./preview";

interface Sample {
  label?: string;
  value: string;
}

/** The node's own value, where that is fixed in its dialog. */
function fixedValue(draft: Draft): { value: unknown } | undefined {
  const [type, text] = [draft.text("valueType"), draft.text("value")];
  if (type === "str") return { value: text };
  try {
    return ["num", "json", "bool"].includes(type) ? { value: JSON.parse(text) } : undefined;
  } catch {
    return undefined;
  }
}

/** Shows what the node would put on its display. Where the value comes with a message, the user can try one. */
export function actionPreview(action: string, samplesOf?: () => readonly Sample[]): Part {
  return {
    fields: [],
    open(form) {
      const { draft, properties } = form;
      const pane = new PreviewPane();
      const samples = samplesOf?.() ?? [];
      const id = form.idOf("sample");
      const input = el("textarea", {
        id,
        rows: samples.length > 1 ? 3 : 2,
        spellcheck: false,
        value: samples[0]?.value ?? "start",
      });
      input.oninput = () => form.refresh();
      const use = (value: string) => (): void => {
        input.value = value;
        form.refresh();
      };
      const buttons = samples.flatMap(({ label, value }) => (label ? [button(label, use(value))] : []));
      const trial = row(t("field.sample"), id, input, div("pole-chips", ...buttons));
      return {
        element: div("", trial, pane.element),
        refresh() {
          const fixed = fixedValue(draft);
          trial.hidden = fixed !== undefined || samples.length === 0;
          pane.show({
            action,
            value: fixed ? fixed.value : input.value,
            options: draft.pick(properties),
            display: chosenDisplay(draft)?.pick(Object.keys(display.defaults)),
          });
        },
      };
    },
  };
}
