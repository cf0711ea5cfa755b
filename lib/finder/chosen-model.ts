import type { Bag } from "../common/fields";
import { toWord } from "../common/values";
import { PROFILES } from "../devices";
import type { Trial } from "./trial";

/** Sets that show another's code, since they are that one with more commands. */
const FOUND_AS: Partial<Record<string, string>> = { adm788: "adm787", "logic-controls": "utc-standard" };

/**
 * A trial finds a command set, and its model is only one that has that set. So a model that the user has chosen stays,
 * unless it lacks the set, or the trial has shown a glass of another size.
 */
export function withChosenModel(found: Trial["settings"], chosen: Bag): Trial["settings"] {
  const model = toWord(chosen.model);
  const tried = PROFILES.find((profile) => profile.model === found.model && profile.emulation === found.emulation);
  if (!tried || model === "generic") return found;
  const fitting = PROFILES.filter(
    (own) =>
      own.model === model &&
      [own.emulation, FOUND_AS[own.emulation]].includes(tried.emulation) &&
      (tried.model === "generic" || String(own.widths) === String(tried.widths)),
  );
  const kept =
    fitting.find(({ emulation }) => emulation === toWord(chosen.emulation)) ??
    fitting.find(({ emulation }) => emulation === tried.emulation) ??
    fitting[0];
  return kept ? { ...found, model: kept.model, emulation: kept.emulation } : found;
}
