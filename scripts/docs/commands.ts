import { type Argument, argumentsOf, type Command, COMMAND_NAMES, type CommandName, PROFILES } from "../../lib/devices";
import { code, groupBy, listProfiles, page, table } from "./markdown";

function accepted(argument: Argument): string {
  switch (argument.kind) {
    case "integer":
      return `${argument.min} to ${argument.max}`;
    case "list":
      return `a list of ${argument.min} to ${argument.max}`;
    case "choice":
      return argument.values.join(", ");
    case "boolean":
      return "true, false";
    case "text":
      return argument.min === argument.max ? `length ${argument.max}` : `length ${argument.min} to ${argument.max}`;
    case "pattern":
      return "as for `pole-char`";
  }
}

function form(command: Command): string {
  const bytes = command.parts
    .map(({ label }) => label)
    .filter(Boolean)
    .join(" ");
  const takes = argumentsOf(command).map((argument) => `${code(argument.name)}: ${accepted(argument)}`);
  return [code(bytes) + (command.setup ? " **setup**" : ""), takes.join("; ")].join("\t");
}

function section(name: CommandName): string[] {
  const offers = PROFILES.flatMap((profile) => {
    const command = profile.commands[name];
    return command ? [{ profile, command }] : [];
  });
  const rows = groupBy(offers, ({ command }) => form(command)).map(([key, same]) => [
    ...key.split("\t"),
    listProfiles(same.map(({ profile }) => profile)),
  ]);
  return [`## ${name}`, `${COMMAND_NAMES[name]}.`, table(["Bytes", "Arguments", "Profiles"], rows)];
}

export function commandsPage(): string {
  const names = Object.keys(COMMAND_NAMES) as CommandName[];
  return page(
    "Commands",
    "What [`pole-command`](nodes/pole-command.md) sends for each name, on each profile. **Nothing here was tried on hardware**; [Devices](devices.md) lists what is **assumed**. Bytes are hex, and a word among them stands for the bytes of an argument. Where a manual gives two forms of a command, the shorter is sent. Commands marked **setup** need `allowSetup`.",
    "Every profile also takes `raw` (with `allowRaw`), `connect`, `disconnect` and `reconnect`.",
    names.map((name) => `[${name}](#${name.toLowerCase()})`).join(" · "),
    ...names.flatMap(section),
  );
}
