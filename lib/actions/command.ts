import { describe, InputError, refuse } from "../common/errors";
import { type Bag, Fields } from "../common/fields";
import { checkLimit } from "../common/limits";
import * as read from "../common/values";
import { COMMAND_NAMES, type CommandName } from "../devices";
import { type Commit, type DirectCommand, type Display, type LinkCommand, type Result, titleOf } from "../display";
import type { ActionReader } from "./action";
import { unwrap } from "./payload";

export const LINK_COMMANDS = ["connect", "disconnect", "reconnect"] as const;

const REST_SECONDS = 10;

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
function readItems(given: unknown, options: Bag): Fields[] {
  const stored = unwrap(options.arguments ?? "");
  const defaults = { ...options, ...(read.isRecord(stored) && stored) };
  const item = (value: unknown): Fields => {
    if (read.isRecord(value)) return new Fields(value, defaults);
    // A bare word is a command's name; anything else only triggers the node's own command.
    const named = typeof value === "string" && (!options.command || value !== given);
    return new Fields(named ? { command: value } : {}, defaults);
  };
  if (!read.isArray(given)) return [item(given)];
  checkLimit("waitingJobs", given.length);
  if (given.length === 0) throw new InputError("the payload must have at least one command; the array is empty");
  return Array.from(given, item);
}

type Step = { link: LinkCommand } | { commands: DirectCommand[] };

function readSteps(items: readonly Fields[], options: Bag, display: Display): Step[] {
  // These two come from the node alone, so that no message can switch them on.
  const permissions = new Fields({}, options);
  const permit = (name: string, permission: string, reason: string): void => {
    if (!permissions.optional(permission, read.boolean))
      throw new InputError(`${name} ${reason}, so it needs ${permission} ticked on the node`);
  };
  const { commands } = display.device.profile;
  const steps: Step[] = [];
  let rawSize = 0;
  for (const fields of items) {
    const name = NAMES.get(read.toWord(fields.raw("command")));
    if (name === undefined) {
      const known = [...Object.keys(commands), "raw", ...LINK_COMMANDS].join(", ");
      throw new InputError(
        `${titleOf(display.device)} has no command ${describe(fields.raw("command"))}; it has ${known}`,
      );
    }
    if (name === "connect" || name === "disconnect" || name === "reconnect") {
      steps.push({ link: name });
      continue;
    }
    if (name === "raw") permit(name, "allowRaw", "sends unchecked bytes");
    else if (commands[name]?.setup) permit(name, "allowSetup", "makes a lasting change to the display");
    const command: DirectCommand = name === "raw" ? { name, bytes: rawBytes(fields) } : { name, fields };
    if (command.name === "raw") checkLimit("waitingBytes", (rawSize += command.bytes.length));
    const last = steps.at(-1);
    if (last && "link" in last && last.link === "disconnect")
      throw new InputError(`${name} cannot follow disconnect; put connect between them`);
    if (last && "commands" in last) last.commands.push(command);
    else steps.push({ commands: [command] });
  }
  return steps;
}

function joined(results: readonly Result[]): Result {
  return results.reduce((all, next) => ({ ...all, ...next, bytes: Buffer.concat([all.bytes, next.bytes]) }));
}

export const readCommand: ActionReader = (value, options) => {
  const items = readItems(unwrap(value), options);
  const timed = items.findLast((fields) => fields.own("duration") !== undefined) ?? new Fields({}, options);
  const rest = (timed.optional("duration", read.seconds) ?? REST_SECONDS) * 1000 || Infinity;
  return (display, { warn }) => {
    const commits = readSteps(items, options, display).map((step, index): Commit =>
      "link" in step
        ? display.prepareRelink(step.link)
        : display.prepareCommands({ commands: () => step.commands, rest, warn }, index > 0),
    );
    return async () => joined(await Promise.all(commits.map((commit) => commit())));
  };
};
