import { decode, encode, encodingExists } from "iconv-lite";
import { InputError, refuse } from "../common/errors";
import { Fields } from "../common/fields";
import { checkLimit } from "../common/limits";
import * as read from "../common/values";
import type { Replacement } from "../text";
import type { ActionReader } from "./action";

const encoding: read.Reader<Parameters<typeof encode>[1]> = (value, name) =>
  typeof value === "string" && value.length < 40 && encodingExists(value) && !/^(hex|base64)$/i.test(value)
    ? value
    : refuse(name, 'the name of a character encoding, such as "cp437", "cp858" or "windows-1252"', value);

function readData(value: unknown, fields: Fields): { data: Buffer; replaced: Replacement[] } {
  if (typeof value === "number") return readData(read.text(value, "the payload"), fields);
  if (typeof value !== "string" && !(value instanceof Uint8Array))
    return refuse("the payload", "a Buffer or text", value);
  checkLimit("printJob", value.length);
  // A copy, since the message goes on its way while the job waits.
  if (typeof value !== "string") return { data: Buffer.from(value), replaced: [] };
  const text = value.normalize("NFC");
  const name = fields.optional("encoding", encoding) ?? "cp437";
  const data = encode(text, name);
  const kept = new Set(decode(data, name));
  return { data, replaced: [...new Set(text)].filter((char) => !kept.has(char)).map((from) => ({ from, to: "?" })) };
}

export const readPrint: ActionReader = (value, options) => {
  const { data, replaced } = readData(value, new Fields({}, options));
  if (data.length === 0) throw new InputError("the print job is empty; the payload must be a Buffer or text");
  return (display, sender) =>
    display.preparePrint(data, replaced, (written) => sender.progress?.(written, data.length));
};
