import { checkLimit } from "../common/limits";
import type { Pattern } from "../common/pattern";

export interface Definition {
  char: string;
  /** Null forgets the character. */
  pattern: Pattern | null;
}

/** The characters that the user has drawn, each with the node that defined it last. */
export class Characters {
  readonly patterns = new Map<string, Pattern>();
  private readonly owners = new Map<string, object>();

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
      if (pattern) {
        this.patterns.set(char, pattern);
        this.owners.set(char, owner);
      } else {
        this.forget(char);
      }
    }
  }

  release(owner: object): void {
    for (const [char, definer] of this.owners) if (definer === owner) this.forget(char);
  }

  private forget(char: string): void {
    this.patterns.delete(char);
    this.owners.delete(char);
  }
}
