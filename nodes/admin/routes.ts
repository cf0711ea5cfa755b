import { readText } from "../../lib/actions";
import * as read from "../../lib/common/values";
import type { Display } from "../../lib/display";
import { listHidDisplays, listPorts } from "../../lib/link";
import { displayOf, registry } from "../support/registry";
import { catalogue, font } from "./catalogue";
import { check } from "./check";
import type { Newsdesk } from "./newsdesk";
import { screenStates } from "./playlist";
import { preview } from "./preview";
import { Refusal, type Route } from "./route";
import type { LogEntry, PortInfo } from "./wire";

/** Test text goes to the alert layer, so that the sale beneath it comes back by itself. */
const TEST_TEXT = { layer: "alert", duration: 10 };

function running(id: string): Display {
  const member = registry.get(id);
  if (!member) throw new Refusal(404, "this display is not running; deploy it first");
  return displayOf(member);
}

async function sendTestText(display: Display, text: unknown): Promise<{ outcome: string }> {
  const action = readText({ text: read.text(text, "text") }, TEST_TEXT);
  const { outcome } = await action(display, { owner: "sidebar", warn() {}, warnOnce() {} })();
  return { outcome };
}

export function registerRoutes(route: Route, newsdesk: Newsdesk): void {
  route("get", "catalogue", "read", catalogue);
  route("get", "font", "read", font);
  route("get", "ports", "read", async (): Promise<PortInfo[]> =>
    (await Promise.all([listHidDisplays(), listPorts()])).flat(),
  );
  route("post", "preview", "read", preview);
  route("post", "check", "read", check);
  route("post", "playlist", "read", screenStates);
  route("post", "news", "read", (body) => newsdesk.news(body));
  route("get", "displays/:id/log", "read", (_, id): LogEntry[] => running(id).log());
  route("post", "displays/:id/text", "write", ({ text }, id) => sendTestText(running(id), text));
}
