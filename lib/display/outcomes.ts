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
  answer: (result: Result) => void;
}

type Answerable = Pick<Ticket, "owner" | "reading" | "answer">;

export function resultOf(outcome: Outcome, { lines, replaced }: Reading, bytes: Buffer = Buffer.alloc(0)): Result {
  return { outcome, bytes, lines: [...lines], replaced: replaced.map((loss) => ({ ...loss })) };
}

/**
 * Takes the tickets that pass a test out of their list, in place. A list that was replaced instead would keep its
 * tickets and their messages alive until the next full collection, which with 200 displays costs tens of megabytes.
 */
function takeOut<T>(tickets: T[], test: (ticket: T) => boolean = () => true): T[] {
  const all = tickets.splice(0);
  const taken: T[] = [];
  for (const ticket of all) (test(ticket) ? taken : tickets).push(ticket);
  return taken;
}

function answerHeld(tickets: readonly Answerable[]): void {
  for (const { answer, reading } of tickets) answer(resultOf("held", reading));
}

/** Answers each ticket exactly once. */
export class Outcomes {
  superseded = 0;
  private readonly waiting: Ticket[] = [];
  private readonly onTheLine: Ticket[] = [];
  private readonly inJobs: Answerable[] = [];

  add(ticket: Ticket): void {
    this.waiting.push(ticket);
  }

  /** Answers the waiting tickets that have been replaced or covered. */
  sift(covered: (layer: Layer) => boolean): void {
    for (const { answer, reading } of takeOut(this.waiting, (ticket) => ticket.replaced())) {
      this.superseded++;
      answer(resultOf("superseded", reading));
    }
    answerHeld(takeOut(this.waiting, ({ layer }) => layer !== undefined && covered(layer)));
  }

  /** The next frame carries all that is waiting. Says whether that is anything. */
  board(): boolean {
    for (const ticket of takeOut(this.waiting)) this.onTheLine.push(ticket);
    return this.onTheLine.length > 0;
  }

  /** The frame has had its time on the line. */
  arrive(reading: Reading, bytes: Buffer): void {
    for (const { answer } of takeOut(this.onTheLine)) answer(resultOf("sent", reading, Buffer.from(bytes)));
  }

  /** Answers with a job's result; or with `held` if the job fails, or is held up as a frame would be. */
  follow(job: Promise<Result>, ticket: Answerable): void {
    this.inJobs.push(ticket);
    const take = (): Answerable[] => takeOut(this.inJobs, (other) => other === ticket);
    job.then(
      (result) => take()[0]?.answer(result),
      () => answerHeld(take()),
    );
  }

  /** Answers the tickets that wait for a frame with `held`. */
  holdWaiting(): void {
    answerHeld(takeOut(this.waiting));
  }

  /** Answers every ticket, or one node's, with `held`. */
  hold(owner?: object): void {
    for (const tickets of [this.onTheLine, this.waiting, this.inJobs]) {
      answerHeld(takeOut(tickets, (ticket) => !owner || ticket.owner === owner));
    }
  }
}
