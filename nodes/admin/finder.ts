import { randomUUID } from "node:crypto";
import type { Request, Response } from "express";
import type { NodeAPI } from "node-red";
import { InputError, messageOf, refuse } from "../../lib/common/errors";
import { Fields } from "../../lib/common/fields";
import { isRecord, oneOf } from "../../lib/common/values";
import { readSettings, type Settings } from "../../lib/display";
import { Search, type Step, STEPS, trialsFor } from "../../lib/finder";
import { serialTransport, tcpTransport, type Transport } from "../../lib/link";
import { registry } from "../support/registry";
import { surroundings } from "../support/runtime";

/** Searches that have ended are kept, since a code may be typed after the last round. */
const MOST_SEARCHES = 20;

function transportOf({ connection }: Settings): Transport {
  if (connection.kind === "serial") return serialTransport(connection.path, surroundings.clock);
  if (connection.kind === "tcp") return tcpTransport(connection.host, connection.port);
  return refuse("connection", "serial or tcp to find a display", connection.kind);
}

const portOf = ({ connection }: Settings): string => JSON.stringify(connection);

/** Only what a search needs is read, so that `${NAME}` in another field, which only a deploy fills in, does no harm. */
function settingsOf(config: unknown, step: Step): Settings {
  if (!isRecord(config)) return refuse("config", "the properties of a display", config);
  const needed = ["connection", "path", "host", "port", "baudRate", "dataBits", "parity", "stopBits", "settle"];
  if (step !== "commandSet") needed.push("model", "emulation");
  return readSettings(Object.fromEntries(needed.map((name) => [name, config[name]])));
}

/** The routes of "Find my display". */
export function registerFinderRoutes(RED: NodeAPI): void {
  const searches = new Map<string, { search: Search; port: string }>();
  const guard = RED.auth.needsPermission("pole-display.write");
  const handle =
    (work: (request: Request, response: Response) => Promise<unknown>) => (request: Request, response: Response) => {
      work(request, response).catch((error: unknown) => {
        response.status(error instanceof InputError ? 400 : 409).json({ error: messageOf(error) });
      });
    };
  const withSearch = (work: (search: Search, request: Request, response: Response) => unknown) =>
    handle(async (request, response) => {
      const found = searches.get(String(request.params.id));
      await (found
        ? work(found.search, request, response)
        : response.status(404).json({ error: "there is no such search" }));
    });
  const bodyOf = ({ body }: Request): Fields => new Fields(isRecord(body) ? body : {});

  RED.httpAdmin.post(
    "/pole-display/finder",
    guard,
    handle(async (request, response) => {
      const step = bodyOf(request).required("step", oneOf(STEPS));
      const settings = settingsOf(bodyOf(request).raw("config"), step);
      const transport = surroundings.transportFor?.(settings) ?? transportOf(settings);
      const trials = trialsFor(step, settings, surroundings.clock);
      if (trials.length === 0)
        return response.status(400).json({ error: "this display has no choice to make here", skip: true });

      const port = portOf(settings);
      if (registry.all().some(({ display }) => display?.wantsPort && portOf(display.settings) === port)) {
        throw new Error(
          "the port is in use by a deployed display: disable that config node and deploy, then search again",
        );
      }
      const running = [...searches.values()].filter(({ search }) => search.state === "running");
      if (running.some((other) => other.port === port)) throw new Error("the port is in use by another search");
      if (running.length >= MOST_SEARCHES) throw new Error(`${MOST_SEARCHES} searches are running already`);
      for (const [id, { search }] of searches)
        if (searches.size >= MOST_SEARCHES && search.state !== "running") searches.delete(id);

      const id = randomUUID();
      const search = new Search(trials, settings, transport, surroundings.clock);
      searches.set(id, { search, port });
      await search.start();
      const samples = trials.flatMap(({ code, sample }) => (sample ? [{ code, text: sample }] : []));
      return response.json({ id, seconds: search.seconds, ...(samples.length > 0 && { samples }) });
    }),
  );
  RED.httpAdmin.get(
    "/pole-display/finder/:id",
    guard,
    withSearch(({ state, done, total, error }, _, response) => response.json({ state, done, total, error })),
  );
  RED.httpAdmin.post(
    "/pole-display/finder/:id/answer",
    guard,
    withSearch(async (search, request, response) =>
      response.json({ settings: await search.answer(bodyOf(request).raw("code")) }),
    ),
  );
  RED.httpAdmin.delete(
    "/pole-display/finder/:id",
    guard,
    withSearch(async (search, _, response) => {
      await search.cancel();
      response.sendStatus(204);
    }),
  );
}
