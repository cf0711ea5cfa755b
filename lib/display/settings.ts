import { CODE_PAGES, COUNTRIES } from "../codepages";
import { InputError, refuse } from "../common/errors";
import { type Bag, Fields } from "../common/fields";
import * as place from "../common/locale";
import * as read from "../common/values";
import { emulationsOf, GLYPH_LAYOUTS, MODEL_NAMES, type ModelName, MODELS, type Profile, profileOf } from "../devices";
import { checkHost, checkSerialSettings, FLOW_CONTROLS, type LineSettings, PARITIES } from "../link";
import type { RepertoireSettings } from "../text";

export type Connection =
  | { kind: "serial"; path: string }
  | { kind: "tcp"; host: string; port: number }
  | { kind: "virtual" }
  | { kind: "flow" };

/** A display's checked settings. Times are milliseconds, and Infinity is never. */
export interface Settings {
  name: string;
  connection: Connection;
  line: LineSettings;
  model: ModelName;
  profile: Profile;
  fonts: Omit<RepertoireSettings, "dataBits">;
  update: "cells" | "lines";
  settle: number;
  refresh: number;
  glyphRefresh: number;
  locale: string;
  currency: string | undefined;
  brightness: number;
  welcome: string;
  idleAfter: number;
  goodbye: string;
  keepOnStop: boolean;
}

const address: read.Reader<string> = (value, name) =>
  typeof value === "string" && /^[^\p{Cc}]{1,1024}$/u.test(value.trim())
    ? value.trim()
    : refuse(name, "given, on one line", value);

function readConnection(fields: Fields): Connection {
  const kind =
    fields.optional("connection", read.oneOf(["serial", "tcp", "virtual", "flow"])) ??
    (fields.has("path") ? "serial" : fields.has("host") ? "tcp" : "virtual");
  if (kind === "serial") return { kind, path: fields.required("path", address) };
  if (kind === "tcp")
    return { kind, host: fields.required("host", address), port: fields.required("port", read.integer(1, 65535)) };
  return { kind };
}

function readLine(fields: Fields): LineSettings {
  return {
    baudRate: fields.optional("baudRate", read.integer(50, 4_000_000)) ?? 9600,
    dataBits: fields.optional("dataBits", read.oneOf([7, 8])) ?? 8,
    parity: fields.optional("parity", read.oneOf(PARITIES)) ?? "none",
    stopBits: fields.optional("stopBits", read.oneOf([1, 1.5, 2])) ?? 1,
    flowControl: fields.optional("flowControl", read.oneOf(FLOW_CONTROLS)) ?? "none",
  };
}

/** Checks the properties of a config node. Throws an InputError that names the field. */
export function readSettings(config: Bag, warn?: (text: string) => void): Settings {
  const fields = new Fields({}, config);
  const unlessAuto = <const T extends string>(name: string, words: readonly T[]): T | undefined => {
    const word = fields.optional(name, read.oneOf(["auto", ...words]));
    return words.find((known) => known === word);
  };
  const period = (name: string, standard: number): number =>
    (fields.optional(name, read.seconds) ?? standard) * 1000 || Infinity;

  const model = fields.optional("model", read.oneOf(MODEL_NAMES)) ?? "generic";
  const settings: Settings = {
    name: nameOf(config),
    connection: readConnection(fields),
    line: readLine(fields),
    model,
    profile: profileOf(model, fields.optional("emulation", read.oneOf(emulationsOf(model)))),
    fonts: {
      codePage: unlessAuto("codePage", CODE_PAGES),
      codePageNumber: fields.optional("codePageNumber", read.integer(0, 255)),
      country: unlessAuto("country", COUNTRIES),
      glyphLayout: unlessAuto("glyphLayout", ["none", ...GLYPH_LAYOUTS]),
    },
    update: unlessAuto("update", ["cells", "lines"]) ?? MODELS[model].update ?? "cells",
    settle: fields.optional("settle", read.number(0, 10_000)) ?? 100,
    refresh: period("refresh", 10),
    glyphRefresh: (fields.optional("glyphRefresh", read.seconds) ?? 3600) * 1000,
    locale: place.localeWithData(fields.optional("locale", place.locale), place.hostLocale(), warn),
    currency: read.toWord(config.currency) === "none" ? undefined : fields.optional("currency", place.currency),
    brightness: fields.optional("brightness", read.integer(1, 4)) ?? 4,
    welcome: fields.optional("welcome", read.text) ?? "",
    idleAfter: period("idleAfter", 0),
    goodbye: fields.optional("goodbye", read.text) ?? "",
    keepOnStop: fields.optional("keepOnStop", read.boolean) ?? false,
  };
  if (settings.connection.kind === "serial") checkSerialSettings(settings.line);
  if (settings.connection.kind === "tcp") checkHost(settings.connection.host);
  if ((settings.fonts.codePageNumber ?? 0) >= 2 ** settings.line.dataBits) {
    throw new InputError("codePageNumber must be below 128 with 7 data bits");
  }
  return settings;
}

/** The name is read apart, since a display with a bad setting still answers to it. */
export function nameOf({ name }: Bag): string {
  return typeof name === "string" || typeof name === "number" ? String(name) : "";
}

/** Equal for settings that name the same port. */
export function portOf({ connection }: Pick<Settings, "connection">): string {
  return JSON.stringify(connection);
}
