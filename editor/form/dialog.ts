import { catalogue } from "../api";
import type { View } from "./controls";
import { Draft, textOf } from "./draft";
import { labelOf, problemOf } from "./field";
import { group, type Item, type Session } from "./parts";

export interface PropertyDefinition {
  value: unknown;
  type?: string;
  required?: boolean;
  validate?: (this: EditorNode, value: unknown, options: unknown) => true | string;
}

export interface DialogSpec {
  items: readonly Item[];
  /** Properties whose definition is not the usual one: blank at first, and checked as their field is. */
  defaults?: Record<string, PropertyDefinition>;
  /** Keeps other properties in step with one that was edited. */
  edited?(name: string, draft: Draft): void;
  /** The node's label while it has no name. */
  summary(node: Draft): string;
}

/** What a node's html file hands to `registerType`. */
export interface Dialog {
  defaults: Record<string, PropertyDefinition>;
  label(this: EditorNode): string;
  labelStyle(this: EditorNode): string;
  open(this: EditorNode): void;
  save(): void;
  close(): void;
}

export function dialog(spec: DialogSpec): Dialog {
  const content = group(spec.items);
  const defaults: Dialog["defaults"] = {};
  for (const field of content.fields) {
    defaults[field.name] = spec.defaults?.[field.name] ?? {
      value: field.absent ? undefined : "",
      // Node-RED only shows the text of a validator that has two parameters.
      // eslint-disable-next-line @typescript-eslint/no-unused-vars
      validate(_value, _options) {
        const problem = problemOf(field, new Draft(this));
        return problem === undefined || `${labelOf(field)}: ${problem}`;
      },
    };
  }

  let opened: { draft: Draft; view: View } | undefined;
  const close = (): void => {
    opened?.view.close?.();
    opened = undefined;
  };
  return {
    defaults,
    label() {
      return textOf(this.name) || spec.summary(new Draft(this));
    },
    labelStyle() {
      return textOf(this.name) ? "node_label_italic" : "";
    },
    open() {
      close();
      const refresh = (): void => void (opened?.draft === draft && opened.view.refresh?.());
      const draft: Draft = new Draft(this, (name) => {
        spec.edited?.(name, draft);
        refresh();
      });
      const idOf = (name: string): string => `${this.type}-${name.replace(".", "-")}`;
      const session: Session = { draft, properties: Object.keys(defaults), idOf, refresh };
      opened = { draft, view: content.open(session) };
      document.getElementById(`${this.type}-form`)?.append(opened.view.element);
      refresh();
      if (!catalogue.value) void catalogue.load().then(refresh);
    },
    save() {
      opened?.draft.save();
      close();
    },
    close,
  };
}
