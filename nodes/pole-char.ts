import type { Node, NodeAPI } from "node-red";
import { readChar } from "../lib/actions";
import { messageOf } from "../lib/common/errors";
import { isBlank } from "../lib/common/fields";
import { ActionNode, type NodeConfig } from "./support/action-node";
import { type Member, ownDisplayId, registry } from "./support/registry";

export = (RED: NodeAPI): void => {
  RED.nodes.registerType("pole-char", function (this: Node, config: NodeConfig) {
    const node = new ActionNode(RED, this, config, readChar);
    if (isBlank(config.char) || isBlank(config.pattern)) return;

    // The character drawn in the dialog goes to the node's display or, if it has none, to every display there will be.
    const id = ownDisplayId(config);
    const define = (member: Member): void => {
      if (member.display) node.apply({}, member).catch((error: unknown) => this.error(messageOf(error)));
    };
    registry
      .all()
      .filter((member) => id === undefined || member.id === id)
      .forEach(define);
    const unwatch = registry.watch(id, (member, change) => change === "joined" && define(member));
    this.on("close", () => unwatch());
  });
};
