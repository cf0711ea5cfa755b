import { languageOf } from "../common/locale";
import type { Pattern } from "../common/pattern";
import type { Scene, SceneCell, Setter } from "../scene";
import * as text from "../text";
import type { Device } from "./device";

/** A scene at one moment, spelled for a device. */
export interface Screen {
  cells: SceneCell[][];
  typeface: text.Typeface;
  /** The texts that are moving through it. */
  passing: readonly (readonly string[])[];
}

/** A screen as a flow is told of it. */
export interface Reading {
  lines: string[];
  replaced: text.Replacement[];
}

/** What the device has in force, and would rather keep. */
export interface InForce {
  pair: text.Pair;
  slots: readonly text.Slot[];
}

export function lettersOf({ cells }: Screen): text.Letter[] {
  const letters: text.Letter[] = [];
  for (const line of cells) for (const { letter } of line) letters.push(letter);
  return letters;
}

export function readingOf(screen: Screen): Reading {
  return {
    lines: screen.cells.map((line) => text.textOf(line.map(({ letter }) => letter))),
    replaced: text.lossesOf(lettersOf(screen).concat(...screen.passing.map((moving) => screen.typeface.spell(moving)))),
  };
}

const NOTHING: ReadonlySet<string> = new Set();

function addChars(chars: Set<string>, letters: readonly text.Letter[]): void {
  for (const letter of letters) if (letter !== text.BLANK) chars.add(letter.char);
}

/**
 * Sets text for a device. The choice of page depends on what is visible, and what is visible on the spelling, so a
 * screen is laid out as a draft with every character at hand, and again if the chosen typeface lacks any.
 */
export class Composer {
  private readonly typeCase: text.TypeCase;
  private readonly draft: Setter;

  constructor(
    private readonly device: Device,
    locale: string,
    defined: ReadonlyMap<string, Pattern>,
  ) {
    this.typeCase = { repertoire: device.repertoire, language: languageOf(locale), defined };
    this.draft = this.setter(text.draftSpeller(this.typeCase));
  }

  compose(scene: Scene, now: number, wall: number, inForce: InForce): Screen {
    const cells = scene.draw(this.draft, now, wall);
    const passing = scene.passing();
    if (
      passing.length === 0 &&
      cells.every((line) => line.every(({ letter }) => this.isAtHand(letter.char, inForce)))
    ) {
      return { cells, passing, typeface: this.typeface(NOTHING, inForce) };
    }
    // Still text has the first claim on slots, and a marquee's claim does not change as it moves.
    const chars = new Set<string>();
    for (const line of cells) {
      for (const { letter, entry } of line) {
        if (entry && !entry.pieces[0]?.passing) chars.add(letter.char);
      }
    }
    for (const graphemes of passing) addChars(chars, this.draft.spell(graphemes));
    for (const line of passing.length > 0 ? cells : [])
      addChars(
        chars,
        line.map(({ letter }) => letter),
      );
    const typeface = this.typeface(chars, inForce);
    return { typeface, passing, cells: typeface.complete ? cells : scene.draw(this.setter(typeface.spell), now, wall) };
  }

  /** How some texts would be spelled if they were alone on the screen. */
  trial(texts: readonly (readonly string[])[], inForce: InForce): Setter {
    if (texts.every((graphemes) => graphemes.every((char) => this.isAtHand(char, inForce)))) return this.draft;
    const chars = new Set<string>();
    for (const graphemes of texts) addChars(chars, this.draft.spell(graphemes));
    return this.setter(this.typeface(chars, inForce).spell);
  }

  /** The pair in force shows it as it is, which is so for most screens, and leaves nothing to choose. */
  private isAtHand(char: string, { pair }: InForce): boolean {
    return pair.codes.has(char) && !this.typeCase.defined.has(char);
  }

  private typeface(chars: ReadonlySet<string>, { pair, slots }: InForce): text.Typeface {
    return text.chooseTypeface(this.typeCase, [...chars], pair, (char) => slots.some((slot) => slot.char === char));
  }

  private setter(spell: text.Speller): Setter {
    return { spell, marks: this.device.profile.marks };
  }
}
