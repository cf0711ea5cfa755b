import { Alarm, type Cancel, type Clock } from "../common/clock";
import { messageOf, printable } from "../common/errors";
import type { Display, Snapshot } from "../display";
import { MemoryFile } from "./file";
import { parse, type Saved, serialise, type Stop } from "./format";
import { lasting, withoutSale } from "./lasting";

/** A sale comes back only after a clean stop that is less than this long ago. */
const SALE_KEEPS = 120_000;
/** Changes that come together are written together. */
const GATHER = 250;
/** Tills run on SD cards. After so many writes in a row, there is one for each period. */
const WRITES = { inARow: 10, period: 60_000 };

export interface MemoryOptions {
  folder: string;
  /** The display's. */
  id: string;
  clock: Clock;
  /** Seconds since the computer started. */
  uptime(): number;
  warn(text: string): void;
}

/** The folders that could not be written, so that many displays cost one warning. */
const unwritable = new Set<string>();

function isEmpty({ entries, light, characters, animation }: Snapshot): boolean {
  return entries.length + characters.length === 0 && !light.brightness && !light.blinking && !animation;
}

/** Keeps one display's screens on the disk. Nothing that goes wrong with the file stops the display. */
export class Memory {
  private readonly file: MemoryFile;
  private readonly due: Alarm;
  private followed: { display: Display; unwatch: Cancel } | undefined;
  /** What the file holds; undefined for no file, and null after a write that failed. */
  private onDisk: string | undefined | null;
  /** A file that cannot be read is in the way, and must not be overwritten. */
  private blocked = false;
  /** The time by which the writes so far would have been made, at one a period. */
  private paidUntil = -Infinity;
  private writing = Promise.resolve();

  constructor(private readonly options: MemoryOptions) {
    this.file = new MemoryFile(options.folder, options.id);
    this.due = new Alarm(options.clock, () => this.saveLasting());
  }

  /** What the display showed when Node-RED last ran, as far as that may come back. */
  recall(): Snapshot | undefined {
    const saved = this.read();
    if (!saved?.stopped) return saved && withoutSale(saved.snapshot);
    // The sale leaves the file before it is shown. Otherwise a crash could bring it back when it is no longer true.
    const text = serialise({ snapshot: lasting(saved.snapshot) });
    try {
      this.file.writeNow(text);
      this.onDisk = text;
    } catch (error) {
      this.failed(error);
      return withoutSale(saved.snapshot);
    }
    return this.isRecent(saved.stopped) ? saved.snapshot : withoutSale(saved.snapshot);
  }

  /** Saves the changes of a display from now on, in place of any earlier one. */
  follow(display: Display): void {
    this.followed?.unwatch();
    this.followed = { display, unwatch: display.watch((change) => change === "memory" && this.changed()) };
  }

  /** Saves all that shows, for a start that comes soon. */
  close(): Promise<void> {
    const snapshot = this.followed?.display.snapshot();
    this.leave();
    if (!snapshot) return this.writing;
    const kept = lasting(snapshot);
    const hasMore =
      snapshot.entries.length > kept.entries.length ||
      snapshot.sales !== undefined ||
      Boolean(snapshot.animation && !kept.animation);
    this.save(hasMore ? { snapshot, stopped: this.moment() } : { snapshot: kept });
    return this.writing;
  }

  /** The display is gone, or is no longer to be remembered. */
  erase(): Promise<void> {
    this.leave();
    if (this.blocked || this.onDisk === undefined) return this.writing;
    return this.file.remove().catch((error: unknown) => this.failed(error));
  }

  private leave(): void {
    this.followed?.unwatch();
    this.followed = undefined;
    this.due.stop();
  }

  private moment(): Stop {
    return { time: this.options.clock.wall(), uptime: this.options.uptime() };
  }

  /** The system clock alone will not do: a computer with no battery clock starts at the time at which it stopped. */
  private isRecent(stopped: Stop): boolean {
    const { time, uptime } = this.moment();
    return [time - stopped.time, 1000 * (uptime - stopped.uptime)].every((age) => age >= 0 && age < SALE_KEEPS);
  }

  private read(): Saved | undefined {
    try {
      const text = this.file.read();
      const saved = text === undefined ? undefined : parse(text);
      this.onDisk = text;
      return saved;
    } catch (error) {
      let outcome: string;
      try {
        outcome = `The file is kept as ${this.file.setAside(`unread-${this.options.clock.wall()}`)}`;
      } catch {
        this.blocked = true;
        outcome = "Nothing is saved until you remove the file and restart Node-RED";
      }
      const reason = messageOf(error);
      this.options.warn(
        printable(`the display starts empty, since ${this.file.path} cannot be used: ${reason}. ${outcome}`),
      );
      return undefined;
    }
  }

  private changed(): void {
    if (this.due.running) return;
    const allowedAt = this.paidUntil - (WRITES.inARow - 1) * WRITES.period;
    this.due.set(Math.max(this.options.clock.now() + GATHER, allowedAt));
  }

  private saveLasting(): void {
    if (this.followed) this.save({ snapshot: lasting(this.followed.display.snapshot()) });
  }

  private save(saved: Saved): void {
    const text = serialise(saved);
    if (this.blocked || text === this.onDisk || (this.onDisk === undefined && isEmpty(saved.snapshot))) return;
    this.onDisk = text;
    this.paidUntil = Math.max(this.paidUntil, this.options.clock.now()) + WRITES.period;
    this.writing = this.file.write(text).then(
      () => void unwritable.delete(this.options.folder),
      (error: unknown) => this.failed(error),
    );
  }

  private failed(error: unknown): void {
    const { folder } = this.options;
    this.onDisk = null;
    if (unwritable.has(folder)) return;
    unwritable.add(folder);
    this.options.warn(
      printable(`screens will not come back after a restart, since ${folder} cannot be written: ${messageOf(error)}`),
    );
  }
}
