import { toWord } from "../../lib/common/values";
import { boolean, CHAR, COMMAND, integer } from "../../lib/options";
import { ARGUMENT_NAMES, type ArgumentInfo, type CommandInfo } from "../../nodes/admin/wire";
import { catalogue } from "../api";
import { el, say } from "../dom";
import { type Draft, recordOf } from "../form/draft";
import { type Choice, type Field, plain } from "../form/field";
import { kept, type Part, row, varying } from "../form/parts";
import { t } from "../i18n";
import { chosenDisplay, profilesOf } from "../profiles";
import { typedValue } from "../widgets/typed-value";
import { actionDialog } from "./action";

const RAW = "raw";

/** The commands of the chosen display, or of every display if there is none. */
function commandsOf(draft: Draft): Map<string, CommandInfo> | undefined {
  const profiles = profilesOf(chosenDisplay(draft));
  if (!profiles) return undefined;
  const commands = profiles.flatMap((profile) => Object.entries(profile.commands));
  const always = [RAW, ...(catalogue.value?.linkCommands ?? [])].map((name): [string, CommandInfo] => [name, {}]);
  return new Map([...commands.sort(([a], [b]) => a.localeCompare(b)), ...always]);
}

function chosen(draft: Draft): [name: string, info: CommandInfo] | undefined {
  return [...(commandsOf(draft) ?? [])].find(([name]) => toWord(name) === toWord(draft.get("command")));
}

function choices(draft: Draft): Choice[] | undefined {
  const commands = commandsOf(draft);
  return commands && plain([...commands.keys()]);
}

/** `exact`: a display is chosen. Without one, ranges differ from model to model, so nothing is refused. */
function argumentField(argument: ArgumentInfo, exact: boolean): Field {
  const fromMessage = argument.default === undefined ? t("default.fromMessage") : String(argument.default);
  const field: Field = { name: `arguments.${argument.name}`, label: argument.name, placeholder: fromMessage };
  const among = (values: readonly string[]): Field => ({ ...field, choices: () => plain(values) });
  switch (argument.kind) {
    case "integer":
      if (!exact) return field;
      return {
        ...field,
        placeholder: `${argument.min}–${argument.max}`,
        rule: integer(argument.min, argument.max),
      };
    case "list":
      return { ...field, placeholder: `${argument.min},${argument.max}` };
    case "choice":
      return exact ? among(argument.values) : field;
    case "boolean":
      return { ...among(["true", "false"]), rule: boolean };
    case "pattern":
      return { ...field, placeholder: "4 14 31 14 4 0 0", rule: CHAR.pattern };
    case "text":
      return field;
  }
}

function argumentFields(draft: Draft, whole: Field): Field[] {
  const [name, info] = chosen(draft) ?? [];
  if (!info || !recordOf(draft.get("arguments"))) return draft.text("arguments") ? [whole] : [];
  if (name === RAW) return [{ name: "arguments.hex", label: "hex", placeholder: "1B 40" }];
  const exact = profilesOf(chosenDisplay(draft))?.length === 1;
  // The key tells apart lists that have the same name, so that they are built afresh.
  return (info.arguments ?? []).map((argument) => ({
    ...argumentField(argument, exact),
    key: JSON.stringify(argument),
  }));
}

/** What the command does, and the permission that it still lacks. */
const explanation: Part = {
  fields: [],
  open({ draft }) {
    const [what, lack] = [el("div", { className: "pole-hint" }), el("div", { className: "pole-problem" })];
    const element = row("", "", what, lack);
    element.classList.add("pole-tight");
    return {
      element,
      refresh() {
        const [name = "", info] = chosen(draft) ?? [];
        const needed = name === RAW ? "allowRaw" : info?.setup ? "allowSetup" : undefined;
        const lacking = needed && ["", "false"].includes(draft.text(needed));
        say(what, catalogue.value?.commands[name]);
        say(lack, lacking ? t("problem.permission", { box: t(`field.${needed}`) }) : "");
        element.hidden = what.hidden && lack.hidden;
      },
    };
  },
};

export const command = actionDialog({
  kind: "command",
  options: COMMAND,
  items: [
    { name: "command", choices, placeholder: () => t("default.fromMessage") },
    explanation,
    varying("arguments", argumentFields),
    typedValue(["str", "json"]),
    { name: "duration", key: "rest" },
    "allowSetup",
    "allowRaw",
    kept(...ARGUMENT_NAMES, "hex", "bytes"),
  ],
  edited(name, draft) {
    if (name !== "command") return;
    const stored = recordOf(draft.get("arguments"));
    const [command, info] = chosen(draft) ?? [];
    if (!stored || (!info && draft.text("command") !== "")) return;
    // Arguments of the previous command would stay behind unseen.
    const taken = command === RAW ? ["hex", "bytes"] : (info?.arguments ?? []).map((argument) => argument.name);
    for (const key of Object.keys(stored)) if (!taken.includes(key)) draft.set(`arguments.${key}`, "");
  },
  detail: (node) => node.text("command"),
});
