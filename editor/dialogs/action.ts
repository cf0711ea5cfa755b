import { type Dialog, dialog } from "../form/dialog";
import { type Draft, textOf } from "../form/draft";
import type { Item } from "../form/parts";
import { optionalText, t } from "../i18n";
import { displayPicker, soleDisplay } from "../widgets/display-picker";
import { name } from "./fields";

export interface ActionDialog extends Dialog {
  paletteLabel(): string;
  outputLabels(index: number): string;
  added(this: EditorNode): void;
}

export interface ActionSpec {
  /** Its key under `node` in the catalogue. */
  kind: string;
  items: readonly Item[];
  /** Keys under `output` in the catalogue. */
  outputs?: readonly string[];
  edited?: (name: string, draft: Draft) => void;
  /** What sets this node apart from others of its kind, for its label. */
  detail?(node: Draft): string;
}

/** The dialog of a node that acts on a display. */
export function actionDialog(spec: ActionSpec): ActionDialog {
  const { kind, items, outputs = ["result"], edited } = spec;
  // Just after an install, a node may reach the palette before the catalogue that all the nodes share.
  const paletteLabel = (): string => optionalText(`node.${kind}`) ?? kind;
  return {
    ...dialog({
      items: [name, displayPicker, ...items],
      defaults: {
        display: { value: "", type: "pole-display", required: false },
        value: { value: "payload", validate: validateValue },
        valueType: { value: "msg" },
      },
      edited,
      summary: (node) => [paletteLabel(), spec.detail?.(node)].filter(Boolean).join(": "),
    }),
    paletteLabel,
    outputLabels: (index) => t(`output.${outputs[index]}`),
    added() {
      this.display ||= soleDisplay() ?? "";
    },
  };
}

function validateValue(this: EditorNode, _value: unknown, options: unknown): true | string {
  const [value, type] = [textOf(this.value), textOf(this.valueType) || "msg"];
  if (value === "" && type === "msg") return true;
  const valid = RED.utils.validateTypedProperty(value, type, { ...(options as object), label: t("field.value") });
  return valid || t("field.value");
}
