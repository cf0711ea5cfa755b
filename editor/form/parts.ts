import { div, el, say } from "../dom";
import { t } from "../i18n";
import { controlFor, type View } from "./controls";
import { type Draft, textOf } from "./draft";
import { defaultOf, type Field, hintOf, labelOf, problemOf } from "./field";

/** An open dialog, as its parts see it. */
export interface Form {
  draft: Draft;
  /** The names of all the node's properties. */
  properties: readonly string[];
  /** One of those properties, with all that its table says. */
  field(name: string): Field;
  /** Ids are not Node-RED's own, or it would read each control back as a string when the dialog is saved. */
  idOf(name: string): string;
  refresh(): void;
}

/** A stretch of a dialog: the properties that it edits, and how it is shown. */
export interface Part {
  fields: readonly Field[];
  open(form: Form): View;
}

export function row(label: string, id: string, ...content: HTMLElement[]): HTMLElement {
  return div("pole-row", el("label", { htmlFor: id }, label), div("pole-cell", ...content));
}

/** Where a field's problem is told, or else its hint. */
export function note(field: Field, draft: Draft, id: string, control: HTMLElement): Required<Omit<View, "close">> {
  const element = el("div", { id: `${id}-note` });
  const inputs = control.querySelectorAll("input, select, textarea");
  for (const input of inputs) input.setAttribute("aria-describedby", element.id);
  return {
    element,
    refresh() {
      const problem = problemOf(field, draft);
      element.className = problem ? "pole-problem" : "pole-hint";
      say(element, problem ?? hintOf(field));
      for (const input of inputs) {
        input.classList.toggle("input-error", problem !== undefined);
        input.ariaInvalid = String(problem !== undefined);
      }
    },
  };
}

export function fieldRow(field: Field): Part {
  return {
    fields: [field],
    open(form) {
      const { draft } = form;
      const id = form.idOf(field.name);
      const control = controlFor(field, draft, id);
      const below = note(field, draft, id, control.element);
      const element = row(field.control === "flag" ? "" : labelOf(field), id, control.element, below.element);
      return {
        element,
        refresh() {
          element.hidden = field.when?.(draft) === false;
          if (field.relabel) element.querySelector("label")?.replaceChildren(field.relabel(draft) ?? labelOf(field));
          control.refresh?.();
          below.refresh();
        },
      };
    },
  };
}

export function group(parts: readonly Part[]): Part {
  return {
    fields: parts.flatMap(({ fields }) => fields),
    open(form) {
      const views = parts.map((part) => part.open(form));
      return {
        element: div("", ...views.map(({ element }) => element)),
        refresh: () => views.forEach((view) => view.refresh?.()),
        close: () => views.forEach((view) => view.close?.()),
      };
    },
  };
}

/** A title for the rows that follow, which is `section.<key>` in the catalogue. */
export function heading(key: string): Part {
  return { fields: [], open: () => ({ element: div("pole-heading", t(`section.${key}`)) }) };
}

/** Rare settings, folded away unless one of them is wrong. The heading counts those that are set. */
export function folded(key: string, part: Part, when?: (draft: Draft) => boolean): Part {
  return {
    fields: part.fields,
    open(form) {
      const { draft } = form;
      const inner = part.open(form);
      const count = el("span", { className: "pole-count" });
      const summary = el("summary", {}, t(`section.${key}`), count);
      const element = el("details", { className: "pole-fold" }, summary, inner.element);
      const isSet = (field: Field): boolean =>
        !["", defaultOf(field, draft), textOf(field.inNewNodes)].includes(draft.text(field.name));
      return {
        ...inner,
        element,
        refresh() {
          inner.refresh?.();
          element.hidden = when?.(draft) === false;
          element.open ||= inner.element.querySelector(".input-error") !== null;
          say(count, String(part.fields.filter(isSet).length || ""));
        },
      };
    },
  };
}

/** Fields that depend on the catalogue or on other fields. `owned` is the property that they are stored in. */
export function varying(owned: string, fieldsFor: (draft: Draft, whole: Field) => readonly Field[]): Part {
  return {
    fields: [{ name: owned }],
    open(form) {
      const element = div("");
      let shown: { key: string; view: View } | undefined;
      return {
        element,
        refresh() {
          const fields = fieldsFor(form.draft, form.field(owned));
          // Building them afresh at each keystroke would lose the focus.
          const key = JSON.stringify(fields);
          if (key !== shown?.key) {
            shown = { key, view: group(fields.map(fieldRow)).open(form) };
            element.replaceChildren(shown.view.element);
          }
          shown.view.refresh?.();
        },
      };
    },
  };
}

/** A line of advice under the row before it, which is hidden while there is none. */
export function remark(className: "pole-hint" | "pole-problem", textFor: (draft: Draft) => string | undefined): Part {
  return {
    fields: [],
    open({ draft }) {
      const text = div(className);
      const element = row("", "", text);
      element.classList.add("pole-tight");
      return {
        element,
        refresh() {
          say(text, textFor(draft));
          element.hidden = text.hidden;
        },
      };
    },
  };
}

/** Properties that have no control, but that the editor would drop from a flow if they were not declared. */
export function kept(...names: string[]): Part {
  return { fields: names.map((name) => ({ name, absent: true })), open: () => ({ element: div("") }) };
}
