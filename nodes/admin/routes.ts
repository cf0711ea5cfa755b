import type { NodeAPI } from "node-red";
import { readText } from "../../lib/actions";
import { InputError, messageOf, refuse } from "../../lib/common/errors";
import type { Bag } from "../../lib/common/fields";
import * as read from "../../lib/common/values";
import type { Display } from "../../lib/display";
import { listPorts } from "../../lib/link";
import { displayOf, registry } from "../support/registry";
import { catalogue, font } from "./catalogue";
import type { Newsdesk } from "./newsdesk";
import { preview } from "./preview";
import type { LogEntry, PortInfo } from "./wire";

/** Test text goes to the alert layer, so that the sale beneath it comes back by itself. */
const TEST_TEXT = { layer: "alert", duration: 10 };

class NotFound extends Error {}

function running(id: unknown): Display {
  const member = registry.get(String(id));
  if (!member) throw new NotFound("this display is not running; deploy it first");
  return displayOf(member);
}

async function sendTestText(display: Display, text: unknown): Promise<{ outcome: string }> {
  const action = readText({ text: read.text(text, "text") }, TEST_TEXT);
  const { outcome } = await action(display, { owner: TEST_TEXT, warn() {}, warnOnce() {} })();
  return { outcome };
}

export function registerRoutes(RED: NodeAPI, newsdesk: Newsdesk): void {
  function route(
    method: "get" | "post",
    path: string,
    permission: "read" | "write",
    answer: (body: Bag, id: unknown) => unknown,
  ): void {
    const guard = RED.auth.needsPermission(`pole-display.${permission}`);
    RED.httpAdmin[method](`/pole-display/${path}`, guard, async (request, response) => {
      try {
        const body: unknown = request.body ?? {};
        response.json(
          await answer(read.isRecord(body) ? body : refuse("the body", "an object", body), request.params.id),
        );
      } catch (error) {
        const status = error instanceof InputError ? 400 : error instanceof NotFound ? 404 : 500;
        response.status(status).json({ error: messageOf(error) });
      }
    });
  }

  route("get", "catalogue", "read", catalogue);
  route("get", "font", "read", font);
  route("get", "ports", "read", (): Promise<PortInfo[]> => listPorts());
  route("post", "preview", "read", preview);
  route("post", "news", "read", (body) => newsdesk.news(body));
  route("get", "displays/:id/log", "read", (_, id): LogEntry[] => running(id).log());
  route("post", "displays/:id/text", "write", ({ text }, id) => sendTestText(running(id), text));
}
