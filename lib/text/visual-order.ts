import bidiFactory from "bidi-js";
import type { Letter } from "./spell";

const bidi = bidiFactory();
const RIGHT_TO_LEFT = /[\u0590-\u06ff]/;

/** Letters in the order in which they stand on the glass: Hebrew from the right, with its numbers from the left. */
export function visualOrder(letters: Letter[]): Letter[] {
  if (!letters.some(({ char }) => RIGHT_TO_LEFT.test(char))) return letters;
  // The algorithm counts UTF-16 units, so a longer character is stood in for by a neutral one.
  const text = letters.map(({ char }) => (char.length === 1 ? char : "\ufffc")).join("");
  const embedding = bidi.getEmbeddingLevels(text);
  const mirrored = bidi.getMirroredCharactersMap(text, embedding.levels);
  return bidi.getReorderedIndices(text, embedding).flatMap((index) => {
    const letter = letters[index];
    return letter ? [{ ...letter, char: mirrored.get(index) ?? letter.char }] : [];
  });
}
