import type { Animation } from "./animations";
import type { Device } from "./device";
import type { Bytes, Command } from "./profile";

/** A character's code, or a command. */
type Step = number | { command: Command; args: Bytes };

// The manuals give neither a size nor units, so these are assumed.
const MOST_STEPS = 255;
const INTERVAL_MS = 20;
const HOLD_MS = 50;

/** The ESC/POS macro. What is being recorded is assumed to show as well. */
export class Macro {
  recording = false;
  private steps: Step[] = [];

  toggle(): void {
    this.recording = !this.recording;
    if (this.recording) this.steps = [];
  }

  record(step: Step): void {
    if (this.recording && this.steps.length < MOST_STEPS) this.steps.push(step);
  }

  /** Each frame replays the steps on a spare device, so a macro costs nothing until it is looked at. */
  play(spare: () => Device, interval: number, hold: number): Animation | undefined {
    this.recording = false;
    const { steps } = this;
    if (steps.length === 0) return undefined;
    const pause = interval * INTERVAL_MS;
    const period = steps.filter((step) => typeof step === "number").length * pause + hold * HOLD_MS;
    return {
      duration: Infinity,
      frame(elapsed) {
        const device = spare();
        let remaining = period === 0 ? 0 : elapsed % period;
        for (const step of steps) {
          if (remaining < 0) break;
          if (typeof step === "number") {
            device.put(step);
            remaining -= pause;
          } else {
            device.run(step.command, step.args);
          }
        }
        return device.screen.rows;
      },
    };
  }
}
