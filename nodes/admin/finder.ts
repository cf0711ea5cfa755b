import { randomUUID } from "node:crypto";
import { messageOf, refuse } from "../../lib/common/errors";
import { isRecord, oneOf } from "../../lib/common/values";
import { portOf, readSettings, type Settings } from "../../lib/display";
import { Search, type Step, STEPS, trialsFor } from "../../lib/finder";
import { serialTransport, tcpTransport, type Transport } from "../../lib/link";
import { registry } from "../support/registry";
import { surroundings } from "../support/runtime";
import { Refusal, type Route } from "./route";

/** Searches that have ended are kept, since a code may be typed after the last round. */
const MOST_SEARCHES = 20;

function transportOf({ connection }: Settings): Transport {
  if (connection.kind === "serial") return serialTransport(connection.path, surroundings.clock);
  if (connection.kind === "tcp") return tcpTransport(connection.host, connection.port);
  return refuse("connection", "serial or tcp to find a display", connection.kind);
}

/** Only what a search needs is read, so that `${NAME}` in another field, which only a deploy fills in, does no harm. */
function settingsOf(config: unknown, step: Step): Settings {
  if (!isRecord(config)) return refuse("config", "the properties of a display", config);
  const needed = ["connection", "path", "host", "port", "baudRate", "dataBits", "parity", "stopBits", "settle"];
  if (step !== "commandSet") needed.push("model", "emulation");
  return readSettings(Object.fromEntries(needed.map((name) => [name, config[name]])));
}

function conflict(reason: string): never {
  throw new Refusal(409, reason);
}

/** The routes of "Find my display". */
export function registerFinderRoutes(route: Route): void {
  const searches = new Map<string, { search: Search; port: string }>();

  function searchOf(id: string): Search {
    const found = searches.get(id);
    if (!found) throw new Refusal(404, "there is no such search");
    return found.search;
  }

  function makeRoom(port: string): void {
    if (registry.all().some(({ display }) => display?.connection.wanted && portOf(display.settings) === port)) {
      conflict("the port is in use by a deployed display: disable that config node and deploy, then search again");
    }
    const running = [...searches.values()].filter(({ search }) => search.state === "running");
    if (running.some((other) => other.port === port)) conflict("the port is in use by another search");
    if (running.length >= MOST_SEARCHES) conflict(`${MOST_SEARCHES} searches are running already`);
    for (const [id, { search }] of searches) {
      if (searches.size >= MOST_SEARCHES && search.state !== "running") searches.delete(id);
    }
  }

  route("post", "finder", "write", async (body) => {
    const step = oneOf(STEPS)(body.step, "step");
    const settings = settingsOf(body.config, step);
    const transport = surroundings.transportFor?.(settings) ?? transportOf(settings);
    const trials = trialsFor(step, settings, surroundings.clock);
    if (trials.length === 0) throw new Refusal(400, "this display has no choice to make here", { skip: true });

    const port = portOf(settings);
    makeRoom(port);
    const id = randomUUID();
    const search = new Search(trials, settings, transport, surroundings.clock);
    searches.set(id, { search, port });
    await search.start().catch((error: unknown) => conflict(messageOf(error)));
    const samples = trials.flatMap(({ code, sample }) => (sample ? [{ code, text: sample }] : []));
    return { id, seconds: search.seconds, ...(samples.length > 0 && { samples }) };
  });
  route("get", "finder/:id", "write", (_, id) => {
    const { state, done, total, error } = searchOf(id);
    return { state, done, total, error };
  });
  route("post", "finder/:id/answer", "write", async ({ code }, id) => ({ settings: await searchOf(id).answer(code) }));
  route("delete", "finder/:id", "write", (_, id) => searchOf(id).cancel());
}
