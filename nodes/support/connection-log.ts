import type { Node } from "node-red";
import type { Cancel } from "../../lib/common/clock";
import type { Display } from "../../lib/display";

/** After so many connections in a row that ended at once, further ones are not worth a line. */
const FLAPPING = 3;

/** Logs a line for each change of a display's connection, however often it is tried. */
export function logConnection(node: Node, display: Display): Cancel {
  let said = "";
  return display.watch((change) => {
    if (change !== "connection") return;
    const { state, error, flaps } = display.connection;
    const line =
      flaps >= FLAPPING
        ? "the connection keeps closing as soon as it opens; check that the device server has its serial port and no other client"
        : (error ?? state);
    if (line === said) return;
    said = line;
    if (line === "connected") node.log(line);
    else node.warn(line);
  });
}
