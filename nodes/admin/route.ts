import type { NodeAPI } from "node-red";
import { InputError, messageOf, refuse } from "../../lib/common/errors";
import type { Bag } from "../../lib/common/fields";
import { isRecord } from "../../lib/common/values";

/** An answer other than success, with what its body holds beside the error. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly details: Bag = {},
  ) {
    super(message);
  }
}

/** Gives the JSON to answer with, or nothing. `id` is the path's `:id`. */
type Answer = (body: Bag, id: string) => unknown;

export type Route = (
  method: "get" | "post" | "delete",
  path: string,
  permission: "read" | "write",
  answer: Answer,
  /** Whether a request needs the permission to change the flows as well. */
  needsFlows?: (body: Bag) => boolean,
) => void;

/** The only way to add an admin route, so that none is without its permission or can throw. */
export function routerOf(RED: NodeAPI): Route {
  return (method, path, permission, answer, needsFlows) => {
    const guard = RED.auth.needsPermission(`pole-display.${permission}`);
    const flowsGuard: typeof guard = (request, response, next) =>
      isRecord(request.body) && needsFlows?.(request.body)
        ? RED.auth.needsPermission("flows.write")(request, response, next)
        : next();
    RED.httpAdmin[method](`/pole-display/${path}`, guard, flowsGuard, async (request, response) => {
      try {
        const body: unknown = request.body ?? {};
        const result = await answer(
          isRecord(body) ? body : refuse("the body", "an object", body),
          String(request.params.id),
        );
        if (result === undefined) response.sendStatus(204);
        else response.json(result);
      } catch (error) {
        const { status, details } =
          error instanceof Refusal ? error : new Refusal(error instanceof InputError ? 400 : 500, "");
        response.status(status).json({ error: messageOf(error), ...details });
      }
    });
  };
}
