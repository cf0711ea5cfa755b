import type { Bytes, Command, Profile, Table } from "./profile";

/** A place in the tree of command codes. */
export interface Branch {
  next: Map<number, Branch>;
  command?: Command;
}

/** A profile's tables, arranged for reading a byte at a time. */
export interface Grammar {
  commands: Branch;
  whilePrinting: Branch;
  /** Glyphs stay hidden until a command selects them. */
  switchesGlyphs: boolean;
}

function tree(table: Table, attention: Bytes): Branch {
  const root: Branch = { next: new Map() };
  for (const [code, command] of Object.entries(table)) {
    let branch = root;
    for (const [index, hex] of code.split(" ").entries()) {
      const byte = hex.startsWith("x") ? (attention[index] ?? 0) : parseInt(hex, 16);
      const next: Branch = branch.next.get(byte) ?? { next: new Map() };
      branch.next.set(byte, next);
      branch = next;
    }
    branch.command = command;
  }
  return root;
}

export function compile(profile: Profile, attention: Bytes): Grammar {
  const entries = Object.entries(profile.commands);
  const routing = profile.whilePrinting ?? Object.fromEntries(entries.filter(([, command]) => command.routes));
  return {
    commands: tree(profile.commands, attention),
    whilePrinting: tree(routing, attention),
    switchesGlyphs: entries.some(([, command]) => command.name === "useGlyphs"),
  };
}

const shared = new Map<Profile, Grammar>();

/** The grammar under the power-up attention code, which all displays of a profile share. */
export function grammarOf(profile: Profile): Grammar {
  let grammar = shared.get(profile);
  if (!grammar) shared.set(profile, (grammar = compile(profile, profile.attention ?? [])));
  return grammar;
}
