/** A message or setting that is refused. Its text says what was wrong and what is accepted. */
export class InputError extends Error {}

/** A good message that one display cannot take now, since it is away or has too much waiting. */
export class Unavailable extends Error {}

/** A user's text made safe for one line of a log: control, format and line-end characters are spelled out. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (char) => `\\u{${(char.codePointAt(0) ?? 0).toString(16)}}`);
}

/** A short, safe rendering of any value for an error's text. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `"${printable(value.slice(0, 60))}${value.length > 60 ? "…" : ""}"`;
  if (value === undefined) return "nothing";
  if (value === null || typeof value === "number" || typeof value === "boolean" || typeof value === "bigint") {
    return String(value);
  }
  if (value instanceof Uint8Array) return "a Buffer";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

export function refuse(name: string, accepted: string, value: unknown): never {
  throw new InputError(`${name} must be ${accepted}; got ${describe(value)}`);
}

export function messageOf(error: unknown): string {
  if (typeof error === "object" && error !== null && "message" in error) return String(error.message);
  return String(error);
}

export function asError(error: unknown): Error {
  return error instanceof Error ? error : new Error(messageOf(error));
}

/** Does some work, and says of any refusal in it what it was part of. */
export function within<T>(part: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${part}: ${error.message}`) : error;
  }
}
