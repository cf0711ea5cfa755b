import { toWord } from "../../lib/common/values";
import { boolean, CHAR, COMMAND, integer } from "../../lib/options";
import { ARGUMENT_NAMES, type ArgumentInfo, type CommandInfo } from "../../nodes/admin/wire";
import { catalogue } from "../api";
import { attempt } from "../form/checks";
import { type Draft, recordOf } from "../form/draft";
import { type Choice, type Field, plain } from "../form/field";
import { kept, remark, varying } from "../form/parts";
import { t } from "../i18n";
import { chosenDisplay, profilesOf } from "../profiles";
import { typedValue } from "../widgets/typed-value";
import { actionDialog } from "./action";

const RAW = "raw";

/** One command of several profiles: it has every argument, and is a stored setting if it is one on all. */
function merged(one: CommandInfo, other: CommandInfo): CommandInfo {
  const own = one.arguments ?? [];
  const more = (other.arguments ?? []).filter(({ name }) => !own.some((argument) => argument.name === name));
  return { setup: one.setup && other.setup, arguments: [...own, ...more] };
}

/** The commands of the chosen display, or of every display if there is none. */
function commandsOf(draft: Draft): Map<string, CommandInfo> | undefined {
  const profiles = profilesOf(chosenDisplay(draft));
  if (!profiles) return undefined;
  const commands = new Map<string, CommandInfo>();
  const all = profiles.flatMap((profile) => Object.entries(profile.commands)).sort(([a], [b]) => a.localeCompare(b));
  for (const [name, info] of all) commands.set(name, merged(commands.get(name) ?? info, info));
  for (const name of [RAW, ...(catalogue.value?.linkCommands ?? [])]) commands.set(name, {});
  return commands;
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

const explanation = remark("pole-hint", (draft) => catalogue.value?.commands[chosen(draft)?.[0] ?? ""]);

function lackingPermission(_: unknown, draft: Draft): string | undefined {
  const [name, info] = chosen(draft) ?? [];
  const needed = name === RAW ? "allowRaw" : info?.setup ? "allowSetup" : undefined;
  const isLacking = needed && attempt(boolean.read, draft.text(needed) || false) === false;
  return isLacking ? t("problem.permission", { box: t(`field.${needed}`) }) : undefined;
}

/** Says so when the payload is the one argument that has been left empty. */
const payloadHint = remark("pole-hint", (draft) => {
  const [name, info] = chosen(draft) ?? [];
  const taken = name === RAW ? [{ name: "hex", default: undefined }] : (info?.arguments ?? []);
  const empty = taken.filter(
    (one) => one.default === undefined && !draft.text(`arguments.${one.name}`) && !draft.text(one.name),
  );
  if (empty.length === 0) return undefined;
  const names = empty.map((one) => one.name).join(", ");
  return t(empty.length === 1 ? "hint.loneArgument" : "hint.moreArguments", { names });
});

export const command = actionDialog({
  kind: "command",
  options: COMMAND,
  items: [
    { name: "command", choices, check: lackingPermission, placeholder: () => t("default.fromMessage") },
    explanation,
    varying("arguments", argumentFields),
    payloadHint,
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
