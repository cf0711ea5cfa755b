import { decode } from "iconv-lite";
import { isUtf8 } from "node:buffer";
import { checkLimit } from "../common/limits";
import { isArray, isRecord } from "../common/values";

function decodeText(bytes: Uint8Array): string {
  checkLimit("payload", bytes.length);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const mark = buffer.toString("hex", 0, 2);
  if (mark === "fffe" || mark === "feff") return decode(buffer, "utf16");
  return decode(buffer, isUtf8(buffer) ? "utf8" : "windows-1252");
}

/** A Buffer as its text, and text that is JSON for an object or an array as that value. */
export function unwrap(value: unknown): unknown {
  const given = value instanceof Uint8Array ? decodeText(value) : value;
  if (typeof given !== "string") return given;
  // No text may be this long, so a longer one is JSON or refused either way.
  if (!/^\s*[[{]/.test(given.slice(0, 4096))) return given;
  checkLimit("payload", given.length);
  checkLimit("payload", value instanceof Uint8Array ? value.length : Buffer.byteLength(given));
  try {
    const parsed: unknown = JSON.parse(given.trim());
    return isRecord(parsed) || isArray(parsed) ? parsed : given;
  } catch {
    return given;
  }
}
