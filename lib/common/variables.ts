import { describe, InputError } from "./errors";

/** The name in `${NAME}` or `$(NAME)`. Node-RED puts the environment variable's value there when the flow starts. */
export function variableIn(value: unknown): string | undefined {
  return typeof value === "string" && /^\$(\{.+\}|\(.+\))$/.test(value) ? value.slice(2, -1) : undefined;
}

export const isVariable = (value: unknown): boolean => variableIn(value) !== undefined;

/** What to say of a running node's property that is still a variable, which is how Node-RED leaves one with no value. */
export function unsetVariable(name: string, value: unknown): string | undefined {
  const variable = variableIn(value);
  if (variable === undefined) return undefined;
  return (
    `${name} comes from the environment variable ${describe(variable)}, which is not set or is empty; ` +
    "set it, or type the value into the node"
  );
}

export function checkIsSet(name: string, value: unknown): void {
  const problem = unsetVariable(name, value);
  if (problem) throw new InputError(problem);
}
