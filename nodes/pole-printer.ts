import type { Node, NodeAPI } from "node-red";
import { ActionNode, type NodeConfig } from "./support/action-node";

/** A shorter job is over before its progress could be read. */
const LONG_JOB = 256;

export = (RED: NodeAPI): void => {
  RED.nodes.registerType("pole-printer", function (this: Node, config: NodeConfig) {
    const node: ActionNode = new ActionNode(RED, this, config, "pole-printer", {
      extrasFor() {
        let shown = false;
        return {
          progress(written, total) {
            shown ||= total >= LONG_JOB;
            if (shown) node.dot.busy(`${Math.floor((100 * written) / total)}% (${total} B)`);
          },
          ended: () => shown && node.dot.busy(),
        };
      },
    });
  });
};
