import { Alarm, type Clock } from "../common/clock";
import { checkLimit } from "../common/limits";
import type { Session } from "../link";
import type { Result } from "./outcomes";

export type LinkCommand = "connect" | "disconnect" | "reconnect";

/** How long a job waits for a stalled line. */
export const JOB_PATIENCE = 30_000;

/** Bytes that must go out whole and in order, or fail: a print job, or a message's direct commands. */
export interface Sending {
  kind: "print" | "direct";
  size: number;
  /** Resolves with nothing if the job ended before it was through. */
  run(session: Session, job: Job): Promise<Result | undefined>;
}

export type Work = Sending | { kind: "link"; size: 0; command: LinkCommand };

export type Job = Work & Progress;

interface Progress {
  /** Its place among all messages to the display. */
  order: number;
  queuedAt: number;
  written: number;
  ended: boolean;
  resolve(result: Result): void;
  reject(error: Error): void;
}

/** The jobs that are waiting, with the one that is going out first. Each ends exactly once, and none is retried. */
export class Jobs {
  private readonly queue: Job[] = [];
  private size = 0;
  private linkCommands = 0;
  private stalledSince: number | undefined;
  private readonly patience: Alarm;

  constructor(
    private readonly clock: Clock,
    private readonly onChange: () => void,
    onOverdue: () => void,
  ) {
    this.patience = new Alarm(clock, () => {
      const overdue = this.queue.filter((job) => this.deadline(job) <= clock.now());
      this.fail(`the line was stalled for ${JOB_PATIENCE / 1000} s; check the printer's paper and power`, overdue);
      onOverdue();
    });
  }

  get first(): Job | undefined {
    return this.queue[0];
  }

  get count(): number {
    return this.queue.length;
  }

  get bytes(): number {
    return this.size - (this.first?.written ?? 0);
  }

  /** A link command is waiting or running, so whether the display is there is not settled. */
  get relinking(): boolean {
    return this.linkCommands > 0;
  }

  beforeLinkCommand(): Job[] {
    const command = this.queue.findIndex(({ kind }) => kind === "link");
    return this.queue.slice(0, command < 0 ? undefined : command);
  }

  /** Throws if one more job of this size would pass a limit. */
  check(size: number): void {
    checkLimit("waitingJobs", this.count + 1);
    checkLimit("waitingBytes", this.bytes + size);
  }

  add(work: Work, order: number): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.size += work.size;
      if (work.kind === "link") this.linkCommands++;
      this.queue.push({ order, queuedAt: this.clock.now(), written: 0, ended: false, resolve, reject, ...work });
      this.changed();
    });
  }

  finish(job: Job, result: Result): void {
    for (const ended of this.take([job])) ended.resolve(result);
  }

  /** Fails some jobs, or all, saying how far each got. */
  fail(reason: string, jobs: readonly Job[] = this.queue): void {
    for (const job of this.take(jobs))
      job.reject(new Error(`${reason}; ${job.written} of ${job.size} bytes were written`));
  }

  /** Fails all but one. */
  failOthers(reason: string, spared: Job | undefined): void {
    this.fail(
      reason,
      this.queue.filter((job) => job !== spared),
    );
  }

  setStalled(stalled: boolean): void {
    this.stalledSince = stalled ? (this.stalledSince ?? this.clock.now()) : undefined;
    this.changed();
  }

  private take(jobs: readonly Job[]): Job[] {
    const taken = jobs.filter(({ ended }) => !ended);
    for (const job of taken) {
      job.ended = true;
      this.size -= job.size;
      if (job.kind === "link") this.linkCommands--;
      if (job === this.first) this.queue.shift();
      else this.queue.splice(this.queue.indexOf(job), 1);
    }
    if (taken.length > 0) this.changed();
    return taken;
  }

  private deadline(job: Job | undefined): number {
    return job && job.kind !== "link" && this.stalledSince !== undefined
      ? Math.max(job.queuedAt, this.stalledSince) + JOB_PATIENCE
      : Infinity;
  }

  private changed(): void {
    this.patience.set(this.deadline(this.first));
    this.onChange();
  }
}
