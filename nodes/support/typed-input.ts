import type { Node, NodeAPI, NodeMessage } from "node-red";
import { InputError, messageOf, printable } from "../../lib/common/errors";
import type { Bag } from "../../lib/common/fields";

/** Gives the value, or throws what went wrong in getting it. */
export type Evaluated = () => unknown;

const FIXED_TYPES = ["str", "num", "bool", "json", "bin"];

class Waiting {
  value: Evaluated | undefined;

  constructor(readonly use: (value: Evaluated) => void) {}
}

/** A node's `value` and `valueType`. Values are handed on in the order of their messages, however long each takes. */
export class TypedInput {
  private readonly type: string;
  private readonly value: string;
  private found: { fixed?: { value: unknown }; problem?: string } = {};
  private readonly queue: Waiting[] = [];

  constructor(
    private readonly RED: NodeAPI,
    private readonly node: Node,
    { value, valueType }: Bag,
  ) {
    this.type = typeof valueType === "string" && valueType !== "" ? valueType : "msg";
    const given = typeof value === "string" ? value : (JSON.stringify(value) ?? "");
    this.value = given === "" && this.type === "msg" ? "payload" : given;
    if (!FIXED_TYPES.includes(this.type)) return;
    this.read({}, (evaluated) => {
      try {
        this.found = { fixed: { value: evaluated() } };
      } catch (error) {
        this.found = { problem: messageOf(error) };
      }
    });
  }

  /** The value, if it is the same for every message. */
  get fixed(): { value: unknown } | undefined {
    return this.found.fixed;
  }

  /** Why a fixed value cannot be read, if it cannot. */
  get problem(): string | undefined {
    return this.found.problem;
  }

  read(msg: NodeMessage, use: (value: Evaluated) => void): void {
    const entry = new Waiting(use);
    this.queue.push(entry);
    const settle = (error: unknown, result?: unknown): void => {
      entry.value ??= () => {
        if (error)
          throw new InputError(`the node's value (${this.type}) could not be read: ${printable(messageOf(error))}`);
        return result;
      };
      for (let next = this.queue[0]; next?.value; next = this.queue[0]) {
        this.queue.shift();
        next.use(next.value);
      }
    };
    try {
      this.RED.util.evaluateNodeProperty(this.value, this.type, this.node, msg, settle);
    } catch (error) {
      // Bad JSON and JSONata are thrown, although there is a callback.
      settle(error);
    }
  }
}
