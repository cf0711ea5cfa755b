import { checkLimit } from "../common/limits";
import type { Pattern } from "../common/pattern";

export interface Definition {
  char: string;
  /** Null forgets the character. */
  pattern: Pattern | null;
}

/** The characters that the user has drawn. Where several nodes define one, the newest that still lives counts. */
export class Characters {
  readonly patterns = new Map<string, Pattern>();
  private readonly byOwner = new Map<string, Map<object, Pattern>>();

  /** Throws if the definitions would pass the limit. */
  check(definitions: readonly Definition[]): void {
    const after = new Set(this.patterns.keys());
    for (const { char, pattern } of definitions) {
      if (pattern) after.add(char);
      else after.delete(char);
    }
    checkLimit("characters", after.size);
  }

  define(definitions: readonly Definition[], owner: object): void {
    for (const { char, pattern } of definitions) {
      const others = [...(this.byOwner.get(char) ?? [])].filter(([other]) => other !== owner);
      this.set(char, new Map(pattern ? [...others, [owner, pattern]] : []));
    }
  }

  release(owner: object): void {
    for (const [char, owners] of this.byOwner) if (owners.delete(owner)) this.set(char, owners);
  }

  private set(char: string, owners: Map<object, Pattern>): void {
    const newest = [...owners.values()].at(-1);
    if (newest) {
      this.byOwner.set(char, owners);
      this.patterns.set(char, newest);
    } else {
      this.byOwner.delete(char);
      this.patterns.delete(char);
    }
  }
}
