import type { Node, NodeAPI } from "node-red";
import { type Bag, isBlank } from "../../lib/common/fields";
import { variableIn } from "../../lib/common/variables";

/** A node that is not running yet sees what the whole installation does. */
function scopeOf(RED: NodeAPI, id: string): Node {
  let scope = RED.nodes.getNode(id);
  RED.nodes.eachNode((config) => void (config.type === "global-config" && (scope ??= RED.nodes.getNode(config.id))));
  return scope;
}

/** A node's properties as a deploy would fill them in. A variable with no value stays as it is. */
export function withVariables(RED: NodeAPI, id: string, properties: Bag): Bag {
  const filled = (value: unknown): unknown => {
    const name = variableIn(value);
    const found: unknown =
      name === undefined ? value : RED.util.evaluateNodeProperty(name, "env", scopeOf(RED, id), {});
    return isBlank(found) ? value : found;
  };
  return Object.fromEntries(Object.entries(properties).map(([name, value]) => [name, filled(value)]));
}
