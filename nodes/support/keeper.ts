import { join } from "node:path";
import type { Node, NodeAPI } from "node-red";
import { Alarm } from "../../lib/common/clock";
import { Display, portOf, type Settings } from "../../lib/display";
import { Memory } from "../../lib/memory";
import { owners } from "./owners";
import { registry } from "./registry";
import { type Lifecycle, lifecycleOf, surroundings } from "./runtime";

/** A deploy that has not started its flows by then has failed, as when a type of node is missing. */
const DEPLOY_PATIENCE = 10_000;

type Log = Pick<Node, "warn" | "error">;

/** A display, with what goes with it from one deploy to the next. */
interface Kept {
  display: Display;
  memory: Memory | undefined;
  /** Its present node. */
  host: { log: Log };
}

export interface Lease {
  display: Display;
  /** Connects. */
  start(): void;
  /** Its node is closing. `removed`: for good. */
  close(removed: boolean): Promise<void>;
}

const keyOf = (settings: Settings): string => JSON.stringify({ ...settings, profile: settings.profile.emulation });

/**
 * Starts and stops the displays. One with `remember` runs on through a deploy, with its port open and its glass
 * untouched, and the next node of its id takes it over.
 */
class Keeper {
  private readonly parked = new Map<string, Kept>();
  private patience: Alarm | undefined;

  constructor(
    private readonly lifecycle: Lifecycle,
    private readonly userDir: () => string | undefined,
  ) {
    lifecycle.atEachStart(() => this.sweep());
  }

  /** Throws an InputError if a setting does not suit the profile. */
  open(id: string, settings: Settings, log: Log): Lease {
    const before = this.parked.get(id);
    const isSame = before && keyOf(before.display.settings) === keyOf(settings);
    const host = before?.host ?? { log };
    const display = isSame ? before.display : this.create(settings, host);
    this.parked.delete(id);
    host.log = log;

    const memory = settings.remember ? (before?.memory ?? this.memoryOf(id, host)) : undefined;
    let portIsFree: Promise<void> | undefined;
    if (!isSame) {
      const recalled = before ? undefined : memory?.recall();
      if (recalled) display.restore(recalled);
      if (before && settings.remember) display.continueFrom(before.display);
      memory?.follow(display);
      if (!memory) void before?.memory?.erase();
      const staysOnPort = before && settings.remember && portOf(before.display.settings) === portOf(settings);
      portIsFree = before?.display.stop(staysOnPort || undefined);
    }
    return {
      display,
      start: () => display.start(portIsFree),
      close: (removed) => this.close(id, { display, memory, host }, removed),
    };
  }

  private create(settings: Settings, host: Kept["host"]): Display {
    return new Display(settings, {
      clock: surroundings.clock,
      transport: surroundings.transportFor?.(settings),
      onFault: (error) => host.log.error(error),
      onWarning: (text) => host.log.warn(text),
      onFinished: (marquee) => this.lifecycle.whenRunning(() => owners.get(marquee.owner)?.finished?.(marquee)),
    });
  }

  private memoryOf(id: string, host: Kept["host"]): Memory | undefined {
    const userDir = this.userDir();
    if (userDir === undefined) return undefined;
    const { clock, uptime } = surroundings;
    return new Memory({
      folder: join(userDir, "pole-display"),
      id,
      clock,
      uptime,
      warn: (text) => host.log.warn(text),
    });
  }

  private async close(id: string, kept: Kept, removed: boolean): Promise<void> {
    if (removed || !kept.display.settings.remember || !this.lifecycle.deploying) return stop(kept, removed);
    if (this.parked.size === 0) this.lifecycle.whenStopped(() => this.waitForStart());
    this.parked.set(id, kept);
  }

  private waitForStart(): void {
    const { clock } = surroundings;
    this.patience?.stop();
    this.patience = new Alarm(clock, () => this.stopParked(() => false));
    this.patience.set(clock.now() + DEPLOY_PATIENCE);
  }

  /** Once all nodes have started, it is known which were deleted. */
  private sweep(): void {
    this.patience?.stop();
    this.stopParked((id) => !registry.get(id));
    for (const { display } of registry.all()) if (display?.settings.remember) display.forget(owners.isGone);
  }

  private stopParked(isRemoved: (id: string) => boolean): void {
    for (const [id, kept] of this.parked) void stop(kept, isRemoved(id));
    this.parked.clear();
  }
}

async function stop({ display, memory }: Kept, removed: boolean): Promise<void> {
  await Promise.all([removed ? memory?.erase() : memory?.close(), display.stop()]);
}

const keepers = new WeakMap<Lifecycle, Keeper>();

export function keeperOf(RED: NodeAPI): Keeper {
  const lifecycle = lifecycleOf(RED);
  let keeper = keepers.get(lifecycle);
  if (!keeper)
    keepers.set(lifecycle, (keeper = new Keeper(lifecycle, () => surroundings.userDir ?? RED.settings.userDir)));
  return keeper;
}
