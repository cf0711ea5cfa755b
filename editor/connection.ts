import { toWord } from "../lib/common/values";
import { type Draft, isVariable } from "./form/draft";

export function impliedConnection(display: Draft): string {
  return display.text("path") ? "serial" : display.text("host") ? "tcp" : "virtual";
}

export function connectionOf(display: Draft): string {
  return toWord(display.text("connection")) || impliedConnection(display);
}

/** A connection that comes from the environment may be any. */
export const mayBe =
  (...kinds: string[]) =>
  (display: Draft): boolean =>
    isVariable(display.get("connection")) || kinds.includes(connectionOf(display));
