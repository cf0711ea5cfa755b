import { otherForms } from "./forms";
import { transliterate } from "./transliterate";

export interface Replacement {
  from: string;
  to: string;
}

/** What one cell shows. */
export interface Letter {
  char: string;
  /** Set on each letter that stands in for another character. */
  loss?: Replacement;
  /** A period or comma that shares the cell. */
  mark?: string;
}

/** Padding, as distinct from a space in the text. */
export const BLANK: Letter = { char: " " };

/** Graphemes to letters. `narrow` keeps every stand-in to one cell. */
export type Speller = (graphemes: readonly string[], narrow?: boolean) => Letter[];

export interface Alphabet {
  language: string;
  has(char: string): boolean;
  /** The user defined it, but there is no slot for its pattern. */
  denied?(char: string): boolean;
}

const isCapital = (grapheme = ""): boolean => /\p{Lu}/u.test(grapheme);
const isSmall = (grapheme = ""): boolean => /\p{Ll}/u.test(grapheme);

/** Shared, since most of every screen is made of them. */
const ASCII: readonly Letter[] = Array.from({ length: 0x80 }, (_, code) => ({ char: String.fromCharCode(code) }));

const letterOf = (char: string): Letter => (char.length === 1 && ASCII[char.charCodeAt(0)]) || { char };

function standIn(from: string, to: string): Letter[] {
  const loss = { from, to };
  return Array.from(to, (char) => ({ char, loss }));
}

function substitute(graphemes: readonly string[], index: number, alphabet: Alphabet, narrow: boolean): Letter[] {
  const grapheme = graphemes[index] ?? "";
  const form = otherForms(grapheme).find(
    ({ chars }) => (!narrow || chars.length === 1) && chars.every((char) => alphabet.has(char)),
  );
  if (form) return form.lossy ? standIn(grapheme, form.chars.join("")) : form.chars.map(letterOf);

  let ascii = transliterate(grapheme, alphabet.language) ?? "?";
  const next = graphemes[index + 1];
  // ÄPFEL is AEPFEL, and Äpfel is Aepfel.
  if (isCapital(grapheme) && (isCapital(next) || (!isSmall(next) && isCapital(graphemes[index - 1])))) {
    ascii = ascii.toUpperCase();
  }
  const fits = (!narrow || ascii.length === 1) && [...ascii].every((char) => alphabet.has(char));
  return standIn(grapheme, fits ? ascii : "?");
}

/** Spells with the characters of an alphabet: each as it is, else in another form, else transliterated, else as `?`. */
export function speller(alphabet: Alphabet): Speller {
  return (graphemes, narrow = false) => {
    const letters: Letter[] = [];
    graphemes.forEach((char, index) => {
      if (!alphabet.has(char)) letters.push(...substitute(graphemes, index, alphabet, narrow));
      else if (alphabet.denied?.(char)) letters.push(...standIn(char, char));
      else letters.push(letterOf(char));
    });
    return letters;
  };
}

export function textOf(letters: readonly Letter[]): string {
  return letters.map(({ char, mark = "" }) => char + mark).join("");
}

/** Each loss once. */
export function lossesOf(letters: readonly Letter[]): Replacement[] {
  const losses = new Map<string, Replacement>();
  for (const { loss } of letters) if (loss) losses.set(`${loss.from}\n${loss.to}`, { ...loss });
  return [...losses.values()];
}
