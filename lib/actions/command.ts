import { describe, InputError, refuse } from "../common/errors";
import { type Bag, Fields, isBlank } from "../common/fields";
import { checkLimit } from "../common/limits";
import * as read from "../common/values";
import { argumentsOf, COMMAND_NAMES, type CommandName } from "../devices";
import { type CommandMessage, type DirectCommand, type Hardware, type LinkCommand, titleOf } from "../display";
import { COMMAND, Options } from "../options";
import type { ActionReader } from "./action";
import { unwrap } from "./payload";

export const LINK_COMMANDS = ["connect", "disconnect", "reconnect"] as const;

const NAMES = new Map(
  [...(Object.keys(COMMAND_NAMES) as CommandName[]), "raw" as const, ...LINK_COMMANDS].map((name) => [
    read.toWord(name),
    name,
  ]),
);

const readByte = read.integer(0, 255);

function rawBytes(fields: Fields): Buffer {
  const given = fields.raw("bytes");
  if (given === undefined) {
    const hex = fields.raw("hex");
    if (typeof hex === "string") checkLimit("payload", hex.length);
    const pairs =
      typeof hex === "string"
        ? hex
            .trim()
            .replace(/\b0x/gi, "")
            .split(/[\s,:]+/)
        : [""];
    if (!pairs.every((run) => run.length % 2 === 0 && /^[\da-f]+$/i.test(run)))
      refuse("raw: hex", 'pairs of hex digits, such as "1B 40"', hex);
    return Buffer.from(pairs.join(""), "hex");
  }
  // A Buffer that has been through JSON keeps its bytes in `data`.
  const list = read.isRecord(given) ? given.data : given;
  if (!(list instanceof Uint8Array || read.isArray(list)) || list.length === 0) {
    return refuse("raw: bytes", "a Buffer or an array of numbers from 0 to 255, and not empty", given);
  }
  checkLimit("payload", list.length);
  if (list instanceof Uint8Array) return Buffer.from(list);
  return Buffer.from(Array.from(list, (byte, index) => readByte(byte, `raw: bytes[${index}]`)));
}

/** The payload's commands, each with the node's own command and arguments as its defaults. */
function readItems(given: unknown, properties: Bag): Fields[] {
  const defaults = { ...properties, ...storedArguments(properties) };
  const item = (value: unknown): Fields => {
    if (read.isRecord(value)) return new Fields(value, defaults);
    // A bare word is a command's name; anything else only triggers the node's own command.
    const named = typeof value === "string" && (!properties.command || value !== given);
    return new Fields(named ? { command: value } : {}, defaults);
  };
  if (!read.isArray(given)) return [item(given)];
  checkLimit("waitingJobs", given.length);
  if (given.length === 0) throw new InputError("the payload must have at least one command; the array is empty");
  return Array.from(given, item);
}

function storedArguments(properties: Bag): Bag | undefined {
  const stored = unwrap(properties.arguments ?? "");
  return read.isRecord(stored) ? stored : undefined;
}

function nameOf(given: unknown, hardware: Hardware): CommandName | "raw" | LinkCommand {
  const name = NAMES.get(read.toWord(given));
  if (name !== undefined) return name;
  const known = [...Object.keys(hardware.profile.commands), "raw", ...LINK_COMMANDS].join(", ");
  throw new InputError(`${titleOf(hardware)} has no command ${describe(given)}; it has ${known}`);
}

const isLinkCommand = (name: string): name is LinkCommand => LINK_COMMANDS.some((link) => link === name);

function readParts(items: readonly Fields[], allowRaw: () => boolean, hardware: Hardware): CommandMessage["parts"] {
  const parts: (LinkCommand | DirectCommand[])[] = [];
  let rawSize = 0;
  for (const fields of items) {
    const name = nameOf(fields.raw("command"), hardware);
    if (isLinkCommand(name)) {
      parts.push(name);
      continue;
    }
    if (name === "raw" && !allowRaw())
      throw new InputError("raw sends unchecked bytes, so it needs allowRaw ticked on the node");
    const command: DirectCommand = name === "raw" ? { name, bytes: rawBytes(fields) } : { name, fields };
    if (command.name === "raw") checkLimit("waitingBytes", (rawSize += command.bytes.length));
    const last = parts.at(-1);
    if (last === "disconnect") throw new InputError(`${name} cannot follow disconnect; put connect between them`);
    if (typeof last === "object") last.push(command);
    else parts.push([command]);
  }
  return parts;
}

/** What to say of the first command that was given fields which it does not take. */
function idleFieldsWarning(items: readonly Fields[], hardware: Hardware): string | undefined {
  for (const fields of items) {
    const name = nameOf(fields.raw("command"), hardware);
    const command = isLinkCommand(name) || name === "raw" ? undefined : hardware.profile.commands[name];
    if (!command && name !== "raw" && !isLinkCommand(name)) continue;
    const taken =
      name === "raw" ? ["hex", "bytes"] : command ? argumentsOf(command).map((argument) => argument.name) : [];
    const idle = fields
      .names()
      .filter((given) => ![...taken, "command", "duration"].some((known) => read.toWord(known) === given));
    if (idle.length === 0) continue;
    const remedy = isLinkCommand(name)
      ? "the port is set in the config node"
      : `it takes ${taken.join(", ") || "no arguments"}`;
    return `${name} does nothing with ${idle.slice(0, 5).map(describe).join(", ")}; ${remedy}`;
  }
  return undefined;
}

/** Throws if the node's own command is one that no message can make work. */
export function checkOwnCommand({ command }: Bag, hardware: Hardware): void {
  if (!isBlank(command)) nameOf(command, hardware);
}

export const readCommand: ActionReader = (value, properties) => {
  const items = readItems(unwrap(value), properties);
  const timed = items.findLast((fields) => fields.own("duration") !== undefined);
  const options = new Options(COMMAND, { ...properties, ...(timed && { duration: timed.raw("duration") }) });
  const pause = options.get("duration") * 1000 || Infinity;
  const allowSetup = (): boolean => options.get("allowSetup");
  // Read once for all displays. A display is only needed to say what it has, in an error or a warning.
  let known: { parts: CommandMessage["parts"]; warning: string | undefined } | undefined;
  return (display, { warn, warnOnce }) => {
    const { hardware } = display;
    known ??= {
      parts: readParts(items, () => options.get("allowRaw"), hardware),
      warning: idleFieldsWarning(items, hardware),
    };
    const { parts, warning } = known;
    const commit = display.prepareCommands({ parts, pause, allowSetup, warn });
    return () => {
      if (warning) warnOnce(warning);
      return commit();
    };
  };
};
