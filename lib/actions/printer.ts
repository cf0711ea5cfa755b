import { encode, encodingExists } from "iconv-lite";
import { InputError, refuse } from "../common/errors";
import { Fields } from "../common/fields";
import { checkLimit } from "../common/limits";
import * as read from "../common/values";
import type { ActionReader } from "./action";

const encoding: read.Reader<Parameters<typeof encode>[1]> = (value, name) =>
  typeof value === "string" && value.length < 40 && encodingExists(value) && !/^(hex|base64)$/i.test(value)
    ? value
    : refuse(name, 'the name of a character encoding, such as "cp437", "cp858" or "windows-1252"', value);

function readData(value: unknown, fields: Fields): Buffer {
  if (typeof value === "number") return readData(read.text(value, "the payload"), fields);
  if (typeof value !== "string" && !(value instanceof Uint8Array))
    return refuse("the payload", "a Buffer or text", value);
  checkLimit("printJob", value.length);
  // A copy, since the message goes on its way while the job waits.
  return typeof value === "string"
    ? encode(value.normalize("NFC"), fields.optional("encoding", encoding) ?? "cp437")
    : Buffer.from(value);
}

export const readPrint: ActionReader = (value, options) => {
  const data = readData(value, new Fields({}, options));
  if (data.length === 0) throw new InputError("the print job is empty; the payload must be a Buffer or text");
  return (display, sender) => display.preparePrint(data, (written) => sender.progress?.(written, data.length));
};
