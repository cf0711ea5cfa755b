import { type ActionReader, readClock, readSale, readText } from "../../lib/actions";
import { systemClock } from "../../lib/common/clock";
import { refuse } from "../../lib/common/errors";
import type { Bag } from "../../lib/common/fields";
import * as read from "../../lib/common/values";
import { Display, readSettings } from "../../lib/display";
import { glassView } from "./glass-view";
import type { Preview } from "./wire";

const READERS = { text: readText, sale: readSale, clock: readClock } satisfies Record<string, ActionReader>;
const readAction = read.oneOf(Object.keys(READERS) as (keyof typeof READERS)[]);

/** A preview never opens the real port, and does not wait for a slow line. */
const THROWAWAY = {
  connection: "virtual",
  baudRate: 4_000_000,
  flowControl: "none",
  settle: 0,
  idleAfter: 0,
  keepOnStop: true,
};

const PATIENCE = 5000;

/** Properties that name an environment variable are left at their defaults: its value is not the editor's to see. */
function properties(value: unknown, name: string): Bag {
  const given = value ?? {};
  if (!read.isRecord(given)) return refuse(name, "an object", value);
  return Object.fromEntries(
    Object.entries(given).filter(([, item]) => typeof item !== "string" || !/^\$[{(].+[})]$/.test(item)),
  );
}

function connect(display: Display): Promise<void> {
  return new Promise((resolve) => {
    display.watch(() => display.connection.state === "connected" && resolve());
    display.start();
  });
}

/** Runs a node's real action on a virtual display with the given settings. Throws what the node would. */
export async function preview(body: Bag): Promise<Preview> {
  const action = READERS[readAction(body.action, "action")](body.value, properties(body.options, "options"));
  const settings = readSettings({ ...properties(body.display, "display"), ...THROWAWAY });
  let fail: (error: Error) => void;
  const failure = new Promise<never>((_, reject) => (fail = reject));
  const display = new Display(settings, { clock: systemClock, onFault: (error) => fail(error) });
  const cancel = systemClock.at(systemClock.now() + PATIENCE, () => fail(new Error("the preview took too long")));

  const run = async (): Promise<Preview> => {
    const warnings: string[] = [];
    const warn = (text: string): void => void warnings.push(text);
    const commit = action(display, { owner: "preview", warn, warnOnce: warn });
    await connect(display);
    const { replaced } = await commit();
    return { glass: glassView(display.glass()), replaced, warnings };
  };
  try {
    return await Promise.race([run(), failure]);
  } finally {
    cancel();
    await display.stop();
  }
}
