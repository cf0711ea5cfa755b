import type { Node, NodeAPI } from "node-red";
import { messageOf } from "../lib/common/errors";
import { dimmingWarning, Display, nameOf, readSettings } from "../lib/display";
import { registerAdmin } from "./admin";
import type { NodeConfig } from "./support/action-node";
import { logConnection } from "./support/connection-log";
import { type Member, registry } from "./support/registry";
import { lifecycleOf, surroundings } from "./support/runtime";

function memberOf(node: Node, config: NodeConfig): Member {
  const identity = { id: node.id, name: nameOf(config) };
  try {
    const settings = readSettings(config, (text) => node.warn(text));
    const display = new Display(settings, {
      clock: surroundings.clock,
      transport: surroundings.transportFor?.(settings),
      onFault: (error) => node.error(error),
    });
    const warning = dimmingWarning(display.device, settings.brightness);
    if (warning) node.warn(warning);
    return { ...identity, display };
  } catch (error) {
    node.error(messageOf(error));
    return { ...identity, fault: messageOf(error) };
  }
}

export = (RED: NodeAPI): void => {
  const lifecycle = lifecycleOf(RED);
  registerAdmin(RED);

  RED.nodes.registerType("pole-display", function (this: Node, config: NodeConfig) {
    RED.nodes.createNode(this, config);
    const member = memberOf(this, config);
    const leave = registry.join(member);
    const { display } = member;
    const stopLog = display && logConnection(this, display);
    // A flow connection has no way out until the status nodes have attached, which they do as the flows start.
    const cancelStart =
      display?.settings.connection.kind === "flow" ? lifecycle.whenStarted(() => display.start()) : undefined;
    if (!cancelStart) display?.start();

    this.on("close", (done: () => void) => {
      cancelStart?.();
      stopLog?.();
      const finish = (): void => {
        leave();
        done();
      };
      (display?.stop() ?? Promise.resolve()).then(finish, finish);
    });
  });
};
