import { InputError } from "../../common/errors";
import type { Steps } from "../../common/steps";
import type { Hardware } from "../hardware";
import type { Settings } from "../settings";
import { type Batch, makeBatch } from "./batch";
import type { DirectCommand, DirectState } from "./encoding";

export type LinkCommand = "connect" | "disconnect" | "reconnect";

/** What one message asks of pole-command. */
export interface CommandMessage {
  parts: readonly (LinkCommand | readonly DirectCommand[])[];
  /** Milliseconds for which screen updates pause afterwards; Infinity until the screen is next changed. */
  pause: number;
  allowSetup: () => boolean;
  warn: (text: string) => void;
}

/** The state that an opening leaves. */
export function afterOpening(hardware: Hardware): DirectState {
  return { hardware, pair: hardware.repertoire.pairs[0] };
}

function checkAllowed({ steps }: Batch, { allowSetup }: CommandMessage, { connection }: Settings): void {
  for (const { name, command } of steps) {
    if (command?.setup && !allowSetup()) {
      throw new InputError(
        `${name} makes a permanent change to the display, so it needs allowSetup; tick "Allow changes to stored settings" in the node`,
      );
    }
    if (command?.answered && connection.kind === "flow") {
      throw new InputError(
        `${name} needs an answer, which cannot come back over a flow connection; use a serial or tcp connection`,
      );
    }
  }
}

/** Encodes the whole message, each part for what the parts before it make of the device. Throws if any is wrong. */
export function* planMessage(
  message: CommandMessage,
  first: DirectState,
  settings: Settings,
): Steps<(LinkCommand | Batch)[]> {
  const plan: (LinkCommand | Batch)[] = [];
  let state = first;
  for (const part of message.parts) {
    if (typeof part === "string") {
      if (part !== "connect") state = afterOpening(state.hardware);
      plan.push(part);
      continue;
    }
    const batch = yield* makeBatch(part, state, settings.locale);
    checkAllowed(batch, message, settings);
    state = batch.after;
    plan.push(batch);
  }
  return plan;
}
