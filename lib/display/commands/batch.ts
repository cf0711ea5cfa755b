import { Memo } from "../../scene";
import { lossesOf, type Replacement } from "../../text";
import { type DirectCommand, type DirectState, type DirectStep, encodeDirect } from "./encoding";

/** Direct commands that go out together, encoded for the state that the device is expected to be in. */
export interface Batch {
  commands: readonly DirectCommand[];
  steps: readonly DirectStep[];
  size: number;
  storedWrites: number;
  replaced: readonly Replacement[];
  after: DirectState;
}

const batches = new Memo<Batch>();

function encode(commands: readonly DirectCommand[], from: DirectState, locale: string): Batch {
  const steps = encodeDirect(commands, from, locale);
  return {
    commands,
    steps,
    size: steps.reduce((sum, { bytes }) => sum + bytes.length, 0),
    storedWrites: steps.filter(({ stored }) => stored).length,
    replaced: lossesOf(steps.flatMap(({ replaced }) => replaced.map((loss) => ({ char: "", loss })))),
    after: steps.at(-1)?.after ?? from,
  };
}

/** Displays that are alike share the work. Throws an InputError that names the command at fault. */
export function batchOf(commands: readonly DirectCommand[], from: DirectState, locale: string): Batch {
  const { hardware, pair, pinned = false, attention = [] } = from;
  const variant = [locale, pair.page, pair.pageNumber, pair.country, pinned, ...attention].join();
  return batches.get(commands, hardware, variant, () => encode(commands, from, locale));
}
