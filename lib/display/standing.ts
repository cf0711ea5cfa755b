import { Alarm, type Clock } from "../common/clock";
import type { Layer } from "../scene";
import type { CommandRequest } from "./commander";

/** Whose it is, and where a message that stops it must point. */
export interface Claim {
  owner: object;
  layer: Layer;
  line: number;
}

/** The device's own marquee or clock, remembered so that it can be started again after a reconnect or a print job. */
export class Standing {
  private current: (Claim & { request: CommandRequest; until: number }) | undefined;
  private readonly expiry: Alarm;

  constructor(
    private readonly clock: Clock,
    private readonly onEnd: () => void,
  ) {
    this.expiry = new Alarm(clock, () => this.endIf(() => true));
  }

  /** The request, with what is left of its time. */
  get request(): CommandRequest | undefined {
    return this.current && { ...this.current.request, rest: this.current.until - this.clock.now() };
  }

  set(request: CommandRequest, claim: Claim): void {
    this.current = { ...claim, request, until: this.clock.now() + request.rest };
    this.expiry.set(this.current.until);
  }

  /** Forgets it, because something else is taking the glass. */
  forget(): void {
    this.current = undefined;
    this.expiry.stop();
  }

  /** Takes it off the glass. */
  endIf(test: (claim: Claim) => boolean): void {
    if (!this.current || !test(this.current)) return;
    this.forget();
    this.onEnd();
  }
}
