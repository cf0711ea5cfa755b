import { CODE_PAGES, type CodePage } from "../codepages";
import type { Clock } from "../common/clock";
import { PROFILES } from "../devices";
import type { EmulatorEvent, Glass } from "../emulator";
import { legibility } from "./legibility";
import { emulatorOf, type Played } from "./settings";
import { misread } from "./understanding";
import { viewOf } from "./view";

/** One way to read a till's bytes. */
export interface Guess {
  model: string;
  emulation: string;
  /** Absent where the bytes read no better with a code page than without. */
  codePage?: CodePage;
  /** The share of the bytes that it understands, from 0 to 1. */
  understood: number;
  /** The last screen that is not blank. */
  glass: Glass;
}

const MOST_GUESSES = 3;
/** Bytes between two looks at the glass, for the text on it. */
const STRIDE = 32;

/** Text fits every emulation, and so do CR and LF. A command of several bytes is seldom understood by chance. */
function evidenceOf(event: EmulatorEvent): number {
  const { kind, bytes, stored } = event;
  if (kind === "unknown" || kind === "ignored") return -misread(event) - (kind === "ignored" ? bytes.length : 0);
  if (kind !== "command" || stored) return 0;
  return bytes.length > 1 ? Math.min(bytes.length, 4) : 0.1;
}

function judge(played: Played, sample: Uint8Array): { played: Played; score: number; understood: number } {
  let [score, missed, commands, unasked] = [0, 0, 0, 0];
  const emulator = emulatorOf(played, (event) => {
    score += evidenceOf(event);
    missed += event.kind === "ignored" ? event.bytes.length : misread(event);
    if (event.kind === "command") commands++;
    else if (event.kind === "printer") unasked += event.bytes.length;
  });
  emulator.write(sample);
  // With no command understood, nothing has asked for the printer.
  if (commands === 0) [score, missed] = [score - unasked, missed + unasked];
  return { played, score, understood: 1 - missed / sample.length };
}

/** All the text that the bytes bring to the glass. */
function textOf(played: Played, sample: Uint8Array): string {
  const emulator = emulatorOf(played, () => undefined);
  const lines = new Set<string>();
  const look = (): void => {
    for (const line of emulator.read().lines) lines.add(line);
    lines.add((emulator.marquee()?.cells ?? []).map(({ char }) => char).join(""));
  };
  for (let at = 0, looked = 0; at < sample.length; at++) {
    // A command may be about to remove the text.
    if (at > looked + ((sample[at] ?? 0) < 0x20 ? 2 : STRIDE)) {
      look();
      looked = at;
    }
    emulator.write(sample.subarray(at, at + 1));
  }
  look();
  return [...lines].join("\n");
}

function lastScreen(played: Played, sample: Uint8Array): Glass {
  const emulator = emulatorOf(played, () => undefined);
  let view = viewOf(emulator, 0);
  for (let at = 0; at < sample.length; at++) {
    emulator.write(sample.subarray(at, at + 1));
    const next = viewOf(emulator, 0);
    if (!next.blank) view = next;
  }
  // A marquee is shown from its start, and not as it comes in.
  const { glass, marquee } = view;
  const cells = glass.cells.map((row, line) =>
    marquee?.line === line + 1 ? row.map((cell, at) => marquee.cells[at] ?? { ...cell, char: " " }) : row,
  );
  const lines = glass.lines.map((text, line) =>
    marquee?.line === line + 1 ? (cells[line] ?? []).map(({ char }) => char).join("") : text,
  );
  return { ...glass, cells, lines, moving: false };
}

/**
 * The emulations and code pages that read some bytes best, the best first. Among equals `current` comes first, and then
 * the order of the models. Other work gets its turn after each pass over the bytes.
 */
export async function detect(sample: Uint8Array, current: Played | undefined, clock: Clock): Promise<Guess[]> {
  if (sample.length === 0) return [];
  const inTurn = <T>(work: () => T): Promise<T> => new Promise<void>((resolve) => clock.soon(resolve)).then(work);

  const judged = [];
  const others = PROFILES.map((profile) => ({ profile, fonts: {} }));
  for (const played of current ? [current, ...others] : others) judged.push(await inTurn(() => judge(played, sample)));
  judged.sort((a, b) => Math.round(b.score - a.score));

  const guesses: Guess[] = [];
  for (const { played, understood } of judged) {
    const { model, emulation } = played.profile;
    if (guesses.some((guess) => guess.emulation === emulation)) continue;
    const withPage = (codePage?: CodePage): Played => ({ ...played, fonts: { ...played.fonts, codePage } });
    let best = { codePage: played.fonts.codePage, score: -Infinity };
    for (const codePage of sample.some((byte) => byte >= 0x80) ? [best.codePage, ...CODE_PAGES] : []) {
      const score = await inTurn(() => legibility(textOf(withPage(codePage), sample)));
      if (score > best.score) best = { codePage, score };
    }
    const glass = await inTurn(() => lastScreen(withPage(best.codePage), sample));
    if (guesses.push({ model, emulation, codePage: best.codePage, understood, glass }) === MOST_GUESSES) break;
  }
  return guesses;
}
