import { type Reader, toWord } from "./values";

export type Bag = Readonly<Record<string, unknown>>;

/** An empty box in a dialog and a null in JSON both mean that a field was left out. */
export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === "";
}

/** The fields of an object, read in any letter case, over defaults for those that it leaves out. */
export class Fields {
  private given: Map<string | undefined, unknown> | undefined;

  constructor(
    given: Bag | undefined,
    private readonly defaults: Bag = {},
  ) {
    for (const key of given ? Object.keys(given) : []) {
      if (given?.[key] !== undefined) (this.given ??= new Map()).set(toWord(key), given[key]);
    }
  }

  /** The field as it was given, blank or not, and never its default. */
  own(name: string): unknown {
    return this.given?.get(name.toLowerCase());
  }

  /** The fields that were given and are not blank, in small letters. */
  names(): string[] {
    return this.given ? [...this.given].flatMap(([name, value]) => (name && !isBlank(value) ? [name] : [])) : [];
  }

  raw(name: string): unknown {
    const own = this.own(name);
    if (!isBlank(own)) return own;
    return isBlank(this.defaults[name]) ? undefined : this.defaults[name];
  }

  has(name: string): boolean {
    return this.raw(name) !== undefined;
  }

  optional<T>(name: string, read: Reader<T>): T | undefined {
    const value = this.raw(name);
    return value === undefined ? undefined : read(value, name);
  }

  required<T>(name: string, read: Reader<T>): T {
    return read(this.raw(name), name);
  }
}
