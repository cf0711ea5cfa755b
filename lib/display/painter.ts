import type { Bytes } from "../common/bytes";
import { type Believed, plan, planAfterOpening, unknownGlass, type Wanted } from "../planner";
import type { Pair } from "../text";
import type { InForce } from "./composer";
import type { Device } from "./device";

/** What one step of a refresh takes to be unknown: the settings, or a line. */
type Doubt = "settings" | 0 | 1;

/** Keeps what the display is believed to show, and makes the bytes that open, update and refresh it. */
export class Painter {
  private believed: Believed;
  private pair: Pair;
  private doubts: Doubt[] = [];
  private resync: Bytes = [];

  constructor(
    private readonly device: Device,
    private readonly glyphRefresh: number,
  ) {
    this.believed = unknownGlass(device.profile);
    [this.pair] = device.repertoire.pairs;
  }

  get inForce(): InForce {
    return { pair: this.pair, slots: this.believed.slots };
  }

  /** The bytes that follow the profile's opening and the settle time. */
  afterOpening(brightness: number): Bytes {
    const { bytes, believed } = planAfterOpening(this.device, { pair: this.pair, brightness, blink: false });
    this.believed = believed;
    this.doubts = [];
    return bytes;
  }

  /** No manual says where the cursor is after pass-through, and the way out of it may move it. */
  loseCursor(): void {
    this.believed = { ...this.believed, cursor: undefined };
  }

  /** A refresh goes in short steps, so that a real update waits for one of them at most. */
  beginRefresh(): void {
    const { painting } = this.device.profile;
    if (!this.refreshing)
      this.doubts = ["settings", 0, 1, ...(painting.by === "line" && painting.repeatFirst ? [0 as const] : [])];
  }

  get refreshing(): boolean {
    return this.doubts.length > 0;
  }

  /** Makes the next `paint` take the next step of the refresh too. */
  doubt(now: number): void {
    const doubt = this.doubts.shift();
    const { cells, slots } = this.believed;
    if (doubt === "settings") {
      this.resync = this.device.profile.resync;
      const aged = slots.map((slot) =>
        now - slot.definedAt >= this.glyphRefresh ? { ...slot, pattern: undefined } : slot,
      );
      this.believed = { cells, slots: aged, settings: undefined, cursor: undefined };
    } else {
      this.believed = {
        ...this.believed,
        cells: cells.map((line, at) => (at === doubt ? line.map(() => undefined) : line)),
      };
    }
  }

  paint(wanted: Wanted): Bytes {
    const { bytes, believed } = plan(this.device, this.believed, wanted);
    const { resync } = this;
    this.believed = believed;
    this.pair = wanted.pair;
    this.resync = [];
    return resync.length > 0 ? [...resync, ...bytes] : bytes;
  }
}
