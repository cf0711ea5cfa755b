import { unescaped } from "../../lib/actions";
import * as read from "../../lib/common/values";
import type { Display } from "../../lib/display";
import { listHidDisplays, listPorts } from "../../lib/link";
import { layOutText, splitLines, textLine, wholeLines } from "../../lib/scene";
import { displayOf, registry } from "../support/registry";
import { catalogue, font } from "./catalogue";
import { check } from "./check";
import type { Newsdesk } from "./newsdesk";
import { screenStates } from "./playlist";
import { preview } from "./preview";
import { Refusal, type Route } from "./route";
import { type LogEntry, type PortInfo, TEST_SECONDS } from "./wire";

function running(id: string): Display {
  const member = registry.get(id);
  if (!member) throw new Refusal(404, "this display is not running; deploy it first");
  return displayOf(member);
}

/** It covers every layer for a while, so whatever was there comes back by itself. Empty text takes it away. */
async function sendTestText(display: Display, text: unknown): Promise<{ outcome: string }> {
  const lines = splitLines(unescaped(read.text(text, "text"))).map(textLine);
  const layout = { align: "left", overflow: "wrap" } as const;
  const laidOut = layOutText(lines, wholeLines(display.hardware.widths), layout, display.trial);
  const { outcome } = await display.show({
    ...laidOut,
    layer: "test",
    duration: TEST_SECONDS * 1000,
    owner: "sidebar",
  });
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
