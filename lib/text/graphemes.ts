/** Text that needs no cleaning and has one character a grapheme. */
const PLAIN = /^[ -~¡-¬®-ſ€]*$/;

const SPACES = /[\p{Zs}\t\n\r\u2028\u2029]/gu;
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}]/gu;
/** The joiner and the tags hold an emoji together, so they are dropped only after it has been found. */
const INVISIBLE_OUTSIDE_EMOJI = /(?![\u200d\u{e0020}-\u{e007f}])[\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}]/gu;
const LONE_SURROGATE = /\p{Cs}/gu;

// Intl.Segmenter takes quadratic time on Node 20.
const EXTEND = String.raw`[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]*`;
const GRAPHEME = new RegExp(
  String.raw`(?:\p{RI}{2}|.)${EXTEND}(?:\u200d(?:\p{Extended_Pictographic})?${EXTEND})*`,
  "gsu",
);

/** One line of text as the characters that a reader sees: composed, with plain spaces and nothing invisible. */
export function graphemes(text: string): string[] {
  if (PLAIN.test(text)) return text.split("");
  const cleaned = text
    .replace(LONE_SURROGATE, "\ufffd")
    .replace(SPACES, " ")
    .replaceAll("\u2212", "-")
    .replace(INVISIBLE_OUTSIDE_EMOJI, "")
    // Normalising takes quadratic time in the accents piled on one letter.
    .replace(/(\p{M}{8})\p{M}+/gu, "$1")
    .normalize("NFC");
  return (cleaned.match(GRAPHEME) ?? [])
    .map((grapheme) => grapheme.replace(INVISIBLE, "").normalize("NFC"))
    .filter((grapheme) => grapheme !== "");
}
