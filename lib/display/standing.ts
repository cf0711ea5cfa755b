import { Alarm, type Clock } from "../common/clock";
import type { CommandRequest } from "./commander";

/** The device's own marquee or clock, remembered so that it can be started again after a reconnect or a print job. */
export class Standing {
  private current: { request: CommandRequest; owner: object; until: number } | undefined;
  private readonly expiry: Alarm;

  constructor(
    private readonly clock: Clock,
    private readonly onEnd: () => void,
  ) {
    this.expiry = new Alarm(clock, () => this.end());
  }

  /** The request, with what is left of its time. */
  get request(): CommandRequest | undefined {
    return this.current && { ...this.current.request, rest: this.current.until - this.clock.now() };
  }

  set(request: CommandRequest, owner: object): void {
    this.current = { request, owner, until: this.clock.now() + request.rest };
    this.expiry.set(this.current.until);
  }

  /** Forgets it, because something else is taking the glass. */
  forget(): void {
    this.current = undefined;
    this.expiry.stop();
  }

  /** Takes it off the glass: whoever's it is, or only one node's. */
  end(owner?: object): void {
    if (!this.current || (owner && owner !== this.current.owner)) return;
    this.forget();
    this.onEnd();
  }
}
