import { messageOf } from "../../lib/common/errors";
import type { Bag } from "../../lib/common/fields";
import { type Lane, readLanes } from "../../lib/lanes";
import { LaneListMemory } from "../../lib/memory";
import type { Keeper, Log } from "./keeper";
import { type Changes, LaneSet } from "./lane-set";

/** Texts that differ by the payload could otherwise fill the memory and the log. */
const MOST_WARNINGS = 50;

/** The list of one pole-lanes node, with its displays and its file. With `remember` it outlives the node. */
export class LaneKeeper {
  private readonly set: LaneSet;
  private readonly memory: LaneListMemory | undefined;
  private readonly warned = new Set<string>();

  /** Starts the lanes that were saved. `defaults` is undefined if the node's cannot be read. */
  constructor(
    id: string,
    keeper: Keeper,
    private node: Log,
    remembers: boolean,
    defaults: Bag | undefined,
  ) {
    const log: Log = {
      log: (text: unknown) => this.node.log(text),
      warn: (text: unknown) => this.node.warn(text),
      error: (text: unknown) => this.node.error(text),
    };
    this.set = new LaneSet(id, keeper, log);
    const options = remembers ? keeper.storeOptions(id, log.warn) : undefined;
    this.memory = options && new LaneListMemory(options);
    const saved = this.memory?.recall((list) => ({
      list,
      lanes: readLanes(list.rows, list.defaults, () => undefined),
    }));
    if (!saved) return;
    const { list, lanes } = saved.checked;
    const areSame = JSON.stringify(list.defaults) === JSON.stringify(defaults);
    this.set.apply((areSame ? undefined : this.withDefaults(lanes, defaults)) ?? lanes, saved.salesMayReturn);
  }

  get counts(): LaneSet["counts"] {
    return this.set.counts;
  }

  /** Goes on under the node that a deploy has made, whose defaults may differ. */
  moveTo(node: Log, defaults: Bag | undefined): void {
    this.node = node;
    this.warned.clear();
    const lanes = this.withDefaults(this.set.lanes, defaults);
    if (lanes) this.set.apply(lanes);
  }

  /** Takes a whole list. Throws an InputError if any row is bad, and then nothing has changed. */
  take(payload: unknown, defaults: Bag): Changes {
    const lanes = readLanes(payload, defaults, this.warnOnce);
    this.set.checkAgainstOthers(lanes);
    this.keep(lanes, defaults);
    return this.set.apply(lanes);
  }

  /** A deploy can add a display with the name or port of a lane. Both go on running, as two config nodes would. */
  warnOfClash(): void {
    try {
      this.set.checkAgainstOthers(this.set.lanes);
    } catch (error) {
      this.warnOnce(messageOf(error));
    }
  }

  async stop(removed: boolean): Promise<void> {
    const { memory } = this;
    // With many lanes, Node-RED may not wait until all have stopped.
    const first = removed ? memory?.erase() : memory?.close(false);
    const [withSales] = await Promise.all([this.set.stop(removed), first]);
    if (withSales && !removed) await memory?.close(true);
  }

  /** The same rows over other defaults, unless they do not suit these. */
  private withDefaults(lanes: readonly Lane[], defaults: Bag | undefined): Lane[] | undefined {
    if (!defaults) return undefined;
    try {
      const rows = lanes.map(({ row }) => row);
      const changed = readLanes(rows, defaults, this.warnOnce);
      this.keep(changed, defaults);
      return changed;
    } catch (error) {
      this.node.error(`the lanes keep their earlier defaults, since the new ones do not suit ${messageOf(error)}`);
      return undefined;
    }
  }

  private keep(lanes: readonly Lane[], defaults: Bag): void {
    this.memory?.keep({ defaults, rows: lanes.map(({ row }) => row) });
  }

  /** The same list often comes again and again. */
  private readonly warnOnce = (text: string): void => {
    if (this.warned.has(text) || this.warned.size >= MOST_WARNINGS) return;
    this.warned.add(text);
    this.node.warn(text);
  };
}
