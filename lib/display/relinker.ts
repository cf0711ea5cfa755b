import type { Link } from "../link";
import type { Driver } from "./driver";
import type { Job, Jobs } from "./jobs";
import type { Result } from "./outcomes";

export interface RelinkerParts {
  link: Link;
  jobs: Jobs;
  driver: Driver;
  /** Why no job can go out now, if none can. */
  absence(): string | undefined;
  stopped(): boolean;
  result(done: boolean): Result;
}

/** Runs link commands in their turn among the jobs, and fails the jobs whose turn comes with no link. */
export class Relinker {
  private running = false;

  constructor(private readonly parts: RelinkerParts) {}

  /** To be called whenever the queue, the link or the driver may have moved on. */
  advance(): void {
    if (this.running) return;
    const { link, jobs, driver } = this.parts;
    const absence = this.parts.absence();
    // Those behind a link command wait to see what it brings.
    if (absence) jobs.fail(absence, jobs.beforeLinkCommand());
    const job = jobs.first;
    if (job?.kind === "link" && (absence || link.stalled || driver.idle)) void this.run(job);
  }

  private async run(job: Job & { kind: "link" }): Promise<void> {
    const { link, jobs, driver } = this.parts;
    const { command } = job;
    this.running = true;
    if (command !== "connect") await link.disconnect(`closed by the ${command} command`);
    if (command !== "disconnect" && !this.parts.stopped()) await link.connect();
    this.running = false;
    jobs.finish(job, this.parts.result(command === "disconnect" || link.state === "connected"));
    driver.wake();
    this.advance();
  }
}
