import { transliterate as romanise } from "transliteration";

type Table = ReadonlyMap<string, string>;

/** `"ä ae, ö oe"`; a small letter also gives its capital. */
function table(entries: string): Table {
  const pairs = new Map<string, string>();
  for (const entry of entries.split(", ")) {
    const [from = "", to = ""] = entry.split(" ");
    pairs.set(from, to);
    const capital = from.toUpperCase();
    if (capital.length === 1 && !pairs.has(capital)) pairs.set(capital, to.charAt(0).toUpperCase() + to.slice(1));
  }
  return pairs;
}

/** Where the library has nothing, or something that a shop would not write. */
const ANY_LANGUAGE = table(
  [
    "€ EUR, £ GBP, ¥ JPY, ￥ JPY, ¢ c, ₽ RUB, ₴ UAH, ₺ TRY, ₹ INR, ₪ ILS, ₩ KRW, ₫ VND, ₱ PHP, ₦ NGN, ฿ THB, ₸ KZT",
    "₾ GEL, ₡ CRC, ₿ BTC, ₼ AZN, ֏ AMD, ₧ Pts",
    '‘ \', ’ \', ‚ \', ‛ \', ′ \', ʼ \', ׳ \', “ ", ” ", „ ", ‟ ", ″ ", ״ ", « ", » "',
    "‐ -, ‑ -, ‒ -, – -, — -, ― -, ー -, ｰ -, ־ -, … ..., · ., ・ ., ･ .",
    "→ ->, ← <-, ↑ ^, ↓ v, ▲ ^, ▼ v, ≤ <=, ≥ >=, ≠ !=, № No, ™ TM, © (C), ® (R), ★ *, ✓ v, ✗ x",
    "ь ', ъ ', ґ g, ə e, א ', ע '",
  ].join(", "),
);

const NORDIC = table("æ ae, ø oe, å aa");

const BY_LANGUAGE: ReadonlyMap<string, Table> = new Map([
  ["de", table("ä ae, ö oe, ü ue")],
  ["da", NORDIC],
  ["nb", NORDIC],
  ["nn", NORDIC],
  ["no", NORDIC],
  ["zh", table("¥ CNY, ￥ CNY")],
  ["uk", table("г h, и y, й i, х kh, є ye, ї yi")],
  ["bg", table("щ sht, ъ a, х h, й y")],
  ["sr", table("đ dj")],
]);

const EMOJI = /\p{Extended_Pictographic}|\p{RI}|\p{Emoji_Modifier}|\u20e3/u;
const PRINTABLE = /^[ -~]+$/;

const romanised = new Map<string, string>();
const MOST_REMEMBERED = 4096;

function romaniseOnce(grapheme: string): string {
  let ascii = romanised.get(grapheme);
  if (ascii === undefined) {
    const bare = grapheme.normalize("NFKD").replace(/\p{M}/gu, "");
    ascii = PRINTABLE.test(bare) && bare.trim() ? bare : romanise(grapheme.replace(/\p{M}/gu, "")).trim();
    if (romanised.size >= MOST_REMEMBERED) romanised.clear();
    romanised.set(grapheme, ascii);
  }
  return ascii;
}

/** ASCII that a reader of `language` would take for a grapheme, if there is any. An emoji gets one character at most. */
export function transliterate(grapheme: string, language: string): string | undefined {
  const listed = BY_LANGUAGE.get(language)?.get(grapheme) ?? ANY_LANGUAGE.get(grapheme);
  if (listed !== undefined) return listed;
  if (EMOJI.test(grapheme)) return /^[\d#*]/.exec(grapheme)?.[0];
  // The library reads Han characters as Mandarin.
  if ((language === "ja" || language === "ko") && /\p{Script=Han}/u.test(grapheme)) return undefined;
  const ascii = romaniseOnce(grapheme);
  return PRINTABLE.test(ascii) ? ascii : undefined;
}
