import type { Node, NodeAPI, NodeDef, NodeMessage } from "node-red";
import type { ActionReader, Sender } from "../../lib/actions";
import { asError, describe, messageOf } from "../../lib/common/errors";
import type { Bag } from "../../lib/common/fields";
import type { Commit, Display, Result } from "../../lib/display";
import { Dot } from "./dot";
import { displayOf, type Member, ownDisplayId, registry } from "./registry";
import { lifecycleOf } from "./runtime";
import { TypedInput } from "./typed-input";

export type NodeConfig = NodeDef & Bag;

/** What a node adds to the Sender of one message. `ended` is called when that message has left or failed. */
export type Extras = Partial<Sender> & { ended?: () => void };

/** What all action nodes do: read the message, find its display, carry out the action, and report once. */
export class ActionNode {
  readonly dot: Dot;
  private readonly displayId: string | undefined;
  private readonly sender: Sender;

  constructor(
    RED: NodeAPI,
    node: Node,
    private readonly config: NodeConfig,
    private readonly reader: ActionReader,
    extrasFor?: (msg: NodeMessage) => Extras,
  ) {
    RED.nodes.createNode(node, config);
    this.displayId = ownDisplayId(config);
    this.dot = new Dot(node, this.displayId);
    const warned = new Set<string>();
    this.sender = {
      owner: node,
      warn: (text) => node.warn(text),
      warnOnce: (text) => {
        if (warned.has(text)) return;
        // A warning can quote a message, so there is no end to their number.
        if (warned.size >= 100) warned.clear();
        warned.add(text);
        node.warn(text);
      },
    };

    const input = new TypedInput(RED, node, config);
    const lifecycle = lifecycleOf(RED);
    let closed = false;
    node.on("input", (msg, send, done) =>
      input.read(msg, (value) => {
        const extras = extrasFor?.(msg);
        const address = "display" in msg ? msg.display : undefined;
        this.perform(value, address, extras)
          .then((pole) => send(Object.assign(msg, { pole })))
          .then(
            () => done(),
            (error: unknown) => {
              // After a full deploy no Catch node is left to hear of a receipt that was cut off.
              if (closed) node.warn(messageOf(error));
              done(asError(error));
            },
          )
          .finally(extras?.ended)
          .catch((error: unknown) => node.error(error));
        // A value that came late must not leave a clock running with no node to stop it.
        if (closed) this.eachDisplay((display) => display.release(node));
      }),
    );
    node.on("close", () => {
      closed = true;
      this.dot.close();
      this.eachDisplay((display) => display.holdFor(node));
      // If the display is stopping too, `keepOnStop` must find its screen as it was.
      lifecycle.whenStopped(() => this.eachDisplay((display) => display.release(node)));
    });
  }

  /** Carries out a value on one display. */
  async apply(value: unknown, member: Member): Promise<Result> {
    return this.reader(value, this.config)(displayOf(member), this.sender)();
  }

  /** Up to its first wait this runs at once, so messages act in the order in which they came. */
  private async perform(
    value: () => unknown,
    address: unknown,
    extras?: Extras,
  ): Promise<Result | Record<string, Result>> {
    const sender = extras ? { ...this.sender, ...extras } : this.sender;
    if (address !== "*") {
      const display = displayOf(registry.addressed(address, this.displayId));
      return this.reader(value(), this.config)(display, sender)();
    }
    const action = this.reader(value(), this.config);
    // Every display is asked before any is changed.
    const commits = registry.all().flatMap((member): [string, Commit][] => {
      try {
        return member.display ? [[registry.keyOf(member), action(member.display, sender)]] : [];
      } catch (error) {
        throw new Error(`display ${describe(registry.keyOf(member))}: ${messageOf(error)}`, { cause: error });
      }
    });
    return Object.fromEntries(await Promise.all(commits.map(async ([key, commit]) => [key, await commit()] as const)));
  }

  private eachDisplay(visit: (display: Display) => void): void {
    for (const { display } of registry.all()) if (display) visit(display);
  }
}

/** Registers a node that needs nothing but its reader. */
export function registerAction(RED: NodeAPI, type: string, reader: ActionReader): void {
  RED.nodes.registerType(type, function (this: Node, config: NodeConfig) {
    new ActionNode(RED, this, config, reader);
  });
}
