import type { Layer } from "../scene";
import type { Reading } from "./composer";

export type Outcome = "sent" | "superseded" | "held";

/** What becomes `msg.pole`. */
export interface Result extends Reading {
  outcome: Outcome;
  bytes: Buffer;
  /** The device's answer to a read-back command. */
  reply?: Buffer;
}

/** A message that has changed the scene, and has not been answered yet. */
export interface Ticket {
  /** The node that it came through. */
  owner: object;
  /** Where it put something, if a higher layer could cover that. */
  layer: Layer | undefined;
  /** Whether a later message has taken its place. */
  replaced(): boolean;
  /** The screen as it was laid out for this message. */
  reading: Reading;
  answer(result: Result): void;
}

type Answerable = Pick<Ticket, "owner" | "reading" | "answer">;

export function resultOf(outcome: Outcome, { lines, replaced }: Reading, bytes: Buffer = Buffer.alloc(0)): Result {
  return { outcome, bytes, lines: [...lines], replaced: replaced.map((loss) => ({ ...loss })) };
}

/** Answers each ticket exactly once. */
export class Outcomes {
  superseded = 0;
  private waiting: Ticket[] = [];
  private onTheLine: Ticket[] = [];
  private readonly inJobs = new Set<Answerable>();

  add(ticket: Ticket): void {
    this.waiting.push(ticket);
  }

  /** Answers the waiting tickets that have been replaced or covered. */
  sift(covered: (layer: Layer) => boolean): void {
    this.waiting = this.waiting.filter((ticket) => {
      const outcome = ticket.replaced() ? "superseded" : ticket.layer && covered(ticket.layer) ? "held" : undefined;
      if (outcome === "superseded") this.superseded++;
      if (outcome) ticket.answer(resultOf(outcome, ticket.reading));
      return !outcome;
    });
  }

  /** The next frame carries all that is waiting. Says whether that is anything. */
  board(): boolean {
    this.onTheLine = this.waiting;
    this.waiting = [];
    return this.onTheLine.length > 0;
  }

  /** The frame has had its time on the line. */
  arrive(reading: Reading, bytes: Buffer): void {
    for (const ticket of this.onTheLine.splice(0)) ticket.answer(resultOf("sent", reading, Buffer.from(bytes)));
  }

  /** Answers with a job's result; or with `held` if the job fails, or is held up as a frame would be. */
  follow(job: Promise<Result>, ticket: Answerable): void {
    this.inJobs.add(ticket);
    const answer = (result: Result): unknown => this.inJobs.delete(ticket) && ticket.answer(result);
    job.then(answer, () => answer(resultOf("held", ticket.reading)));
  }

  /** Answers the tickets that wait for a frame with `held`. */
  holdWaiting(): void {
    for (const ticket of this.waiting.splice(0)) ticket.answer(resultOf("held", ticket.reading));
  }

  /** Answers every ticket, or one node's, with `held`. */
  hold(owner?: object): void {
    const stays = (ticket: Answerable): boolean => {
      if (owner && ticket.owner !== owner) return true;
      ticket.answer(resultOf("held", ticket.reading));
      return false;
    };
    this.onTheLine = this.onTheLine.filter(stays);
    this.waiting = this.waiting.filter(stays);
    for (const ticket of this.inJobs) if (!stays(ticket)) this.inJobs.delete(ticket);
  }
}
