import { connectionKind } from "../lib/options";
import { type Draft, isVariable } from "./form/draft";

export const connectionOf = (display: Draft): string => connectionKind(display.all());

/** A connection that comes from the environment may be any. */
export const mayBe =
  (...kinds: string[]) =>
  (display: Draft): boolean =>
    isVariable(display.get("connection")) || kinds.includes(connectionOf(display));
