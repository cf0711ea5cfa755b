import { type News, NEWS_TOPIC, type NewsRequest } from "../../nodes/admin/wire";
import { request } from "../api";

/** At most five requests a second, each for all the displays in view. */
const INTERVAL = 200;
const RETRY_INTERVAL = 2000;
/** A runtime that has gone announces nothing. */
const HEARTBEAT = 5000;

export interface Reader {
  /** What it has, or nothing while it is out of sight. */
  known(): NewsRequest | undefined;
  /** Says whether to ask again although nothing is announced. */
  read(news: News): boolean;
  failed(error: unknown): void;
}

/** Asks for news while the sidebar is in view: when the runtime announces some, and now and then. */
export class Feed {
  private wanted = true;
  private busy = false;
  private stopped = false;
  private heartbeat: number | undefined;

  constructor(private readonly reader: Reader) {
    RED.comms.subscribe(NEWS_TOPIC, this.ask);
    document.addEventListener("visibilitychange", this.ask);
  }

  readonly ask = (): void => {
    this.wanted = true;
    if (!this.busy) void this.run();
  };

  stop(): void {
    this.stopped = true;
    clearTimeout(this.heartbeat);
    RED.comms.unsubscribe(NEWS_TOPIC, this.ask);
    document.removeEventListener("visibilitychange", this.ask);
  }

  private async run(): Promise<void> {
    this.busy = true;
    while (this.wanted && !this.stopped && !document.hidden) {
      const known = this.reader.known();
      if (!known) break;
      this.wanted = false;
      clearTimeout(this.heartbeat);
      this.heartbeat = setTimeout(this.ask, HEARTBEAT);
      let pause = INTERVAL;
      try {
        if (this.reader.read(await request<News>("POST", "news", known))) this.wanted = true;
      } catch (error) {
        this.reader.failed(error);
        this.wanted = true;
        pause = RETRY_INTERVAL;
      }
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
    this.busy = false;
  }
}
