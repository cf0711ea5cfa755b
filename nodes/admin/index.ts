import type { NodeAPI } from "node-red";
import type { Cancel } from "../../lib/common/clock";
import { registry } from "../support/registry";
import { registerBridgeRoutes } from "./bridge";
import { registerFinderRoutes } from "./finder";
import { Newsdesk } from "./newsdesk";
import { routerOf } from "./route";
import { registerRoutes } from "./routes";
import { NEWS_TOPIC } from "./wire";

let stopListening: Cancel | undefined;

/** The server's half of the dialogs and the sidebar. */
export function registerAdmin(RED: NodeAPI): void {
  // Retained, so that an editor whose socket was down hears it on coming back.
  const newsdesk = new Newsdesk(() => RED.comms.publish(NEWS_TOPIC, {}, true));
  // The registry outlives a runtime that is started again in the same process.
  stopListening?.();
  stopListening = registry.watch(undefined, (member, change) => newsdesk.hear(member, change));
  const route = routerOf(RED);
  registerRoutes(route, newsdesk);
  registerFinderRoutes(RED, route);
  registerBridgeRoutes(route);
}
