import type { Bag, Fields } from "../common/fields";
import * as read from "../common/values";
import type { Commit, Display } from "../display";
import { type Content, LAYERS } from "../scene";

/** The node that a message came through, as an action sees it. */
export interface Sender {
  /** Stands for the node while it lives. */
  owner: object;
  warn: (text: string) => void;
  /** Says nothing if the node has said the same before. */
  warnOnce: (text: string) => void;
  /** A marquee has run all its passes. */
  finished?(): void;
  /** A print job has got further. */
  progress?(written: number, total: number): void;
}

/** Checks a payload against one display, and changes nothing until its Commit is called. */
export type Action = (display: Display, sender: Sender) => Commit;

/** Reads a payload, with a node's properties as the defaults of its fields. Throws an InputError if it is bad. */
export type ActionReader = (value: unknown, options: Bag) => Action;

const ALERT_SECONDS = 3;

/** `layer`, and `duration` in milliseconds or undefined for ever. */
export function readPlacement(fields: Fields): Pick<Content, "layer" | "duration"> {
  const layer = fields.optional("layer", read.oneOf(LAYERS)) ?? "main";
  const seconds = fields.optional("duration", read.seconds) ?? (layer === "alert" ? ALERT_SECONDS : 0);
  return { layer, duration: seconds * 1000 || undefined };
}

const lineWord = read.oneOf(["all", 1, 2]);

/** `all`, 1 or 2, as the lines that it means, from 0. */
export const lineChoice: read.Reader<number[]> = (value, name) => {
  const line = lineWord(value, name);
  return line === "all" ? [0, 1] : [line - 1];
};

export const ENGINES = ["host", "device"] as const;
