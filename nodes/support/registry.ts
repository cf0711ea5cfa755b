import type { Cancel } from "../../lib/common/clock";
import { describe, InputError, refuse } from "../../lib/common/errors";
import type { Bag } from "../../lib/common/fields";
import { profileOf } from "../../lib/devices";
import type { Change, Display, Status } from "../../lib/display";

/** A config node that is running: with its display, or with the bad setting that kept it from having one. */
export type Member = { id: string; name: string } & ({ display: Display } | { display?: undefined; fault: string });

/** `joined` and `left` when a config node starts and stops. */
export type MemberChange = Change | "joined" | "left";
type Listener = (member: Member, change: MemberChange) => void;

export const isOfConnection = (change: MemberChange): boolean => change !== "activity" && change !== "memory";

const NOBODY: readonly Listener[] = [];
const EVERY = Symbol("every display");

/** The displays of this Node-RED, by id and by name. */
class Registry {
  private readonly byId = new Map<string, Member>();
  private readonly byName = new Map<string, Member[]>();
  private readonly connected = new Set<Member>();
  private readonly listeners = new Map<string | symbol, Set<Listener>>();

  join(member: Member): Cancel {
    const { id, name } = member;
    this.byId.set(id, member);
    if (name !== "") this.byName.set(name, [...(this.byName.get(name) ?? []), member]);
    const unwatch = member.display?.watch((change) => this.tell(member, change));
    this.tell(member, "joined");
    return () => {
      unwatch?.();
      if (this.byId.get(id) === member) this.byId.delete(id);
      const others = this.byName.get(name)?.filter((other) => other !== member) ?? [];
      if (others.length > 0) this.byName.set(name, others);
      else this.byName.delete(name);
      this.tell(member, "left");
    };
  }

  get(id: string): Member | undefined {
    return this.byId.get(id);
  }

  all(): Member[] {
    return [...this.byId.values()];
  }

  /** A node's own display or, if it has none, all. */
  serving(id: string | undefined): Member[] {
    const own = id === undefined ? undefined : this.byId.get(id);
    return id === undefined ? this.all() : own ? [own] : [];
  }

  get counts(): { total: number; connected: number } {
    return { total: this.byId.size, connected: this.connected.size };
  }

  /** Hears of one display, by its id, or of every one. */
  watch(id: string | undefined, listener: Listener): Cancel {
    const key = id ?? EVERY;
    const listeners = this.listeners.get(key) ?? new Set();
    this.listeners.set(key, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.listeners.delete(key);
    };
  }

  /** The display that `msg.display` names, or else the node's own. */
  addressed(address: unknown, ownId: string | undefined): Member {
    if (address === undefined) {
      const own = ownId === undefined ? undefined : this.byId.get(ownId);
      if (own) return own;
      throw new InputError(
        ownId === undefined
          ? "no display is chosen: choose one in the node, or name one in msg.display"
          : "the node's display is disabled or has been deleted: choose another in the node",
      );
    }
    if (typeof address !== "string" && typeof address !== "number") {
      return refuse("msg.display", 'the name of a display, or "*" for every one', address);
    }
    const [member, ...others] = this.byName.get(String(address)) ?? [];
    if (others.length > 0)
      throw new InputError(`msg.display is ${describe(address)}, and ${others.length + 1} displays have that name`);
    // A status node names a display by its id where its name will not do.
    const found = member ?? this.byId.get(String(address));
    if (found && this.keyOf(found) === String(address)) return found;
    const names = [...this.byName.keys()];
    const known = names.slice(0, 10).map(describe).join(", ") + (names.length > 10 ? ", …" : "");
    throw new InputError(
      `msg.display is ${describe(address)}, and no display has that name; the names are: ${known || "none"}`,
    );
  }

  /** What a display is called in a message: its name, unless it has none or shares it. */
  keyOf({ id, name }: Member): string {
    return this.byName.get(name)?.length === 1 ? name : id;
  }

  private tell(member: Member, change: MemberChange): void {
    if (isOfConnection(change)) {
      const isConnected = change !== "left" && member.display?.connection.state === "connected";
      this.connected[isConnected ? "add" : "delete"](member);
    }
    for (const listener of this.listeners.get(member.id) ?? NOBODY) listener(member, change);
    for (const listener of this.listeners.get(EVERY) ?? NOBODY) listener(member, change);
  }
}

export const registry = new Registry();

export function displayOf(member: Member): Display {
  if (member.display) return member.display;
  throw new InputError(`the display has a bad setting: ${member.fault}`);
}

export function statusOf(member: Member): Status {
  if (member.display) return member.display.status();
  return {
    name: member.name,
    state: "disconnected",
    error: member.fault,
    lines: profileOf("generic").widths.map((width) => " ".repeat(width)),
    layer: "idle",
    brightness: 0,
    buffer: { bytes: 0, jobs: 0, stalled: false },
    counters: { bytes: 0, frames: 0, superseded: 0, reconnects: 0 },
  };
}

/** A node's `display` property, which is empty when messages name the display. */
export function ownDisplayId({ display }: Bag): string | undefined {
  return typeof display === "string" && display !== "" ? display : undefined;
}
