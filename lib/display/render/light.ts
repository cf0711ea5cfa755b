export interface LightChange {
  level?: number | "on" | undefined;
  blink?: boolean | undefined;
}

/** What messages have made of the light. Each part names the node that set it. */
export interface LightState {
  /** `level` is 0 to 4, and `lastLit` the last level above 0 that a message set. */
  brightness?: { level: number; lastLit?: number; owner: string };
  blinking?: { since: number; owner: string };
}

/** How the glass is lit, apart from what it says. */
export class Light {
  private current: LightState = {};

  /** `configured` is the config node's level, which holds until a message sets another. */
  constructor(private readonly configured: number) {}

  get state(): Readonly<LightState> {
    return this.current;
  }

  get level(): number {
    return this.current.brightness?.level ?? this.configured;
  }

  get lastLit(): number {
    return this.current.brightness?.lastLit ?? this.configured;
  }

  get blinkingSince(): number | undefined {
    return this.current.blinking?.since;
  }

  /** Says whether the glass will look different. */
  set({ level, blink }: LightChange, owner: string, now: number): boolean {
    const [levelBefore, blinkingBefore] = [this.level, this.blinkingSince];
    let { brightness, blinking } = this.current;
    if (level !== undefined) {
      const wanted = level === "on" ? this.lastLit : level;
      brightness = { level: wanted, lastLit: wanted || brightness?.lastLit, owner };
    }
    if (blink !== undefined) blinking = blink ? { since: blinkingBefore ?? now, owner } : undefined;
    this.current = { brightness, blinking };
    return this.level !== levelBefore || this.blinkingSince !== blinkingBefore;
  }

  restore(state: LightState): void {
    this.current = state;
  }

  release(isGone: (owner: string) => boolean): void {
    const kept = <Part extends { owner: string }>(part: Part | undefined) =>
      part && !isGone(part.owner) ? part : undefined;
    this.current = { brightness: kept(this.current.brightness), blinking: kept(this.current.blinking) };
  }
}
