import type { Node, NodeAPI } from "node-red";
import { readScroll } from "../lib/actions";
import { ActionNode, type NodeConfig } from "./support/action-node";

export = (RED: NodeAPI): void => {
  RED.nodes.registerType("pole-scroll", function (this: Node, config: NodeConfig) {
    new ActionNode(RED, this, config, readScroll, (msg) => {
      // The message itself has gone on by output 1, and may have been changed, by the time the passes end.
      const copy = RED.util.cloneMessage(msg);
      return { finished: () => this.send([null, RED.util.cloneMessage(copy)]) };
    });
  });
};
