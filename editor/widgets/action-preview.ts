import { button, div, el } from "../dom";
import { type Draft, fixedValue, isVariable } from "../form/draft";
import { type Part, row } from "../form/parts";
import { optionalText, t } from "../i18n";
import { chosenDisplay } from "../profiles";
import { PreviewPane } from "./preview";

interface Sample {
  label?: string;
  value: string;
}

/** Shows what the node would put on its display. Where the value comes with a message, the user can try one. */
export function actionPreview(action: string, samplesOf?: (draft: Draft) => readonly Sample[]): Part {
  return {
    fields: [],
    open(form) {
      const { draft, properties } = form;
      const pane = new PreviewPane();
      let samples = samplesOf?.(draft) ?? [];
      const id = form.idOf("sample");
      const input = el("textarea", {
        id,
        rows: samples.length > 1 ? 3 : 2,
        placeholder: optionalText(`paste.${action}`) ?? "",
        spellcheck: false,
        value: samples[0]?.value ?? "start",
      });
      input.oninput = () => form.refresh();
      const use = (index: number) => (): void => {
        input.value = samples[index]?.value ?? "";
        form.refresh();
      };
      const chips = div("pole-chips");
      const trial = row(t("field.sample"), id, input, chips);
      return {
        element: div("", trial, pane.element),
        refresh() {
          // A sample that has not been edited follows the options.
          const shown = samples.findIndex(({ value }) => value === input.value);
          samples = samplesOf?.(draft) ?? [];
          const followed = shown < 0 ? undefined : (samples[shown] ?? samples[0]);
          if (followed && followed.value !== input.value) input.value = followed.value;
          if (chips.textContent !== samples.map(({ label }) => label).join(""))
            chips.replaceChildren(...samples.flatMap(({ label }, index) => (label ? [button(label, use(index))] : [])));
          const fixed = isVariable(draft.get("value")) ? undefined : fixedValue(draft);
          trial.hidden = fixed !== undefined || samples.length === 0;
          const value = fixed ? fixed.value : input.value;
          // With no sample to start from, there is nothing to show until the user has pasted something.
          pane.element.hidden = !fixed && value === "" && samples[0]?.value === "";
          if (pane.element.hidden) return;
          const options = draft.pick(properties.filter((name) => name !== "name" && name !== "display"));
          pane.show({ action, value, options }, chosenDisplay(draft));
        },
      };
    },
  };
}
