import { Alarm, type Clock } from "../common/clock";
import { asError } from "../common/errors";
import { byteTime, type LineSettings, type Port } from "./port";

/** The port went away, or was given up. */
export class LinkLost extends Error {}

/** A write that takes longer than this counts as a stall. */
const STALL_AFTER = 500;
const HANDSHAKE_POLL = 50;
/** The most bytes between two looks at the handshake. An Epson DM-D110 has room for 40 more when it signals. */
export const CHUNK = 32;
/** With no handshake, a whole screen is one write. */
const UNGATED_CHUNK = 64;
const REPLY = { timeout: 2000, quiet: 200, mostBytes: 8192 };

export interface SendOptions {
  /** Milliseconds after which a write that has not completed costs the connection. */
  patience: number;
  /** Stops the sending between two chunks. */
  cancelled?: () => boolean;
  /** Told of each chunk that the port has taken. */
  onWritten?: ((count: number) => void) | undefined;
}

export interface SessionEvents {
  /** Bytes are being handed to the port. */
  written(bytes: Buffer): void;
  stalled(stalled: boolean): void;
  failed(error: Error): void;
}

/** The life of one open port: paced writes, one at a time. Every wait rejects with LinkLost when it ends. */
export class Session {
  private ended: LinkLost | undefined;
  private interrupt: ((error: LinkLost) => void) | undefined;
  private readonly alarm: Alarm;
  private onAlarm: () => void = () => undefined;

  constructor(
    private readonly port: Port,
    private line: LineSettings,
    private readonly clock: Clock,
    private readonly events: SessionEvents,
  ) {
    this.alarm = new Alarm(clock, () => this.onAlarm());
  }

  /** Resolves once the bytes have had their time on the line, with false if it was cancelled first. */
  async send(bytes: Buffer, { patience, cancelled, onWritten }: SendOptions): Promise<boolean> {
    for (let at = 0; at < bytes.length; at += this.chunk) {
      if (cancelled?.() || (this.gated && !(await this.untilReady(cancelled)))) return false;
      const chunk = bytes.subarray(at, at + this.chunk);
      const start = this.clock.now();
      this.events.written(chunk);
      await this.call(() => this.port.write(chunk), patience);
      onWritten?.(chunk.length);
      // No driver says when the last bit has left, so the clock does. A write that was held up starts late.
      const now = this.clock.now();
      await this.sleepUntil((now - start > HANDSHAKE_POLL ? now : start) + chunk.length * byteTime(this.line));
    }
    return true;
  }

  /** The port has a handshake line to obey. */
  get gated(): boolean {
    return this.port.ready !== undefined;
  }

  /** The most bytes in one write. */
  get chunk(): number {
    return this.gated ? CHUNK : UNGATED_CHUNK;
  }

  /** Waits for the handshake line, and resolves with false if it was cancelled first. */
  async untilReady(cancelled?: () => boolean): Promise<boolean> {
    while (!(await this.call(async () => (await this.port.ready?.()) ?? true, REPLY.timeout, false))) {
      this.events.stalled(true);
      if (cancelled?.()) return false;
      await this.pause(HANDSHAKE_POLL);
    }
    this.events.stalled(false);
    return true;
  }

  pause(milliseconds: number): Promise<void> {
    return this.sleepUntil(this.clock.now() + milliseconds);
  }

  /** Sends a question, and resolves with all that comes back until the line is quiet; with nothing, on a timeout. */
  async ask(question: Buffer, options: SendOptions): Promise<Buffer> {
    const heard: Buffer[] = [];
    let size = 0;
    const stopListening = this.port.listen?.((data) => {
      if (size < REPLY.mostBytes) heard.push(data);
      size += data.length;
    });
    try {
      await this.send(question, options);
      const deadline = this.clock.now() + REPLY.timeout;
      for (let before = -1; size === 0 ? this.clock.now() < deadline : size > before && size < REPLY.mostBytes;) {
        before = size;
        await this.pause(REPLY.quiet);
      }
      return Buffer.concat(heard);
    } finally {
      stopListening?.();
    }
  }

  async configure(line: LineSettings): Promise<void> {
    this.line = line;
    await this.call(async () => this.port.configure?.(line), REPLY.timeout);
  }

  end(reason: Error): void {
    this.ended = new LinkLost(reason.message);
    this.alarm.stop();
    this.interrupt?.(this.ended);
  }

  private sleepUntil(time: number): Promise<void> {
    return this.wait((resolve) => {
      this.onAlarm = resolve;
      this.alarm.set(time);
    });
  }

  /** A call to the port, which may fail or never return. */
  private call<T>(operation: () => Promise<T>, patience: number, endsStall = true): Promise<T> {
    return this.wait((resolve) => {
      const start = this.clock.now();
      this.onAlarm = () => {
        this.onAlarm = () => this.events.failed(new Error(`the port took no data for ${patience / 1000} s`));
        this.alarm.set(start + patience);
        this.events.stalled(true);
      };
      this.alarm.set(start + STALL_AFTER);
      new Promise<T>((done) => done(operation())).then(
        (result) => {
          if (this.ended) return;
          this.alarm.stop();
          if (endsStall) this.events.stalled(false);
          resolve(result);
        },
        (error: unknown) => this.ended ?? this.events.failed(asError(error)),
      );
    });
  }

  private wait<T>(begin: (resolve: (result: T) => void) => void): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.ended) return reject(this.ended);
      this.interrupt = reject;
      begin(resolve);
    });
  }
}
