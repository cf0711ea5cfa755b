import { type Profile, PROFILES } from "../../lib/devices";
import { chooseTypeface, glyphFor, repertoireOf } from "../../lib/text";
import { groupBy, listProfiles, page, table } from "./markdown";

/** The small letters of each language beyond ASCII; the capitals are added. */
const ALPHABETS = {
  German: "äöüß",
  French: "àâæçéèêëîïôœùûüÿ",
  Spanish: "áéíñóúü¿¡",
  Portuguese: "áàâãçéêíóôõú",
  Italian: "àèéìòù",
  Swedish: "åäö",
  Danish: "æøå",
  Polish: "ąćęłńóśźż",
  Czech: "áčďéěíňóřšťúůýž",
  Hungarian: "áéíóöőúüű",
  Romanian: "ăâîșț",
  Turkish: "çğıİöşü",
  Lithuanian: "ąčęėįšųūž",
  Latvian: "āčēģīķļņšūž",
  "Vietnamese, one mark": "ăâđêôơưàáảãạèéẻẽẹìíỉĩịòóỏõọùúủũụỳýỷỹỵ",
  Russian: "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
  Ukrainian: "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя",
  Greek: "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ",
  Hebrew: "אבגדהוזחטיכךלמםנןסעפףצץקרשת",
  Katakana: "ｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜｦﾝﾞﾟ",
  "Euro sign": "€",
};

function row(profile: Profile, language: string, small: string): string[] {
  const letters = [...new Set([...small, ...[...small].map((char) => char.toUpperCase())])].filter(
    (char) => char.length === 1 && char > "~",
  );
  const repertoire = repertoireOf(profile, { dataBits: 8 });
  const { pair } = chooseTypeface({ repertoire, language: "en", defined: new Map() }, letters, repertoire.pairs[0]);
  const rom = letters.filter((char) => pair.codes.has(char));
  const drawn = letters.filter((char) => !rom.includes(char) && repertoire.usesFont && glyphFor(char));
  const others = letters.filter((char) => !rom.includes(char) && !drawn.includes(char));
  const list = (chars: string[]) =>
    chars.length === letters.length
      ? "all"
      : chars.length > Math.max(24, letters.length / 2)
        ? "the rest"
        : chars.join("");
  const from = [pair.page, pair.country === "usa" ? "" : pair.country].filter(Boolean).join(" + ");
  return [language, rom.length > 0 ? `${list(rom)} (${from})` : "", list(drawn), list(others)];
}

function section(profile: Profile): string {
  const { glyphs, usesFont } = repertoireOf(profile, { dataBits: 8 });
  const limit =
    usesFont && glyphs && glyphs.slots < 40
      ? `At most ${glyphs.slots} different glyphs on one screen; any more are transliterated.\n\n`
      : "";
  const rows = Object.entries(ALPHABETS).map(([language, small]) => row(profile, language, small));
  return limit + table(["Language", "From ROM", "By glyph", "By transliteration"], rows);
}

export function languagesPage(): string {
  return page(
    "Languages",
    "Send Unicode. For each screen the package picks the code page and national set that lack least, and stays on them while they serve. A character that they lack is, in this order:",
    [
      "1. drawn from [our own 5x7 font](font.png) and downloaded to the display's RAM, where it takes glyphs;",
      "2. shown with a mark less, where the script has no ASCII form of it (Greek `ά` as `α`, Vietnamese `ế` as `ê`);",
      "3. transliterated for the `locale` (German `ä` is `ae`, `€` is `EUR`), before the line is laid out;",
      "4. shown as one `?`, as is any emoji, however many code points it has.",
    ].join("\n"),
    "Steps 2 to 4 are listed in `msg.pole.replaced`. Every Unicode space becomes a plain space and U+2212 a hyphen; full-width forms and hiragana become half-width; Hebrew is put in visual order, with its numbers from the left. With 7 data bits only ASCII, the national sets and unpacked glyphs remain.",
    "A replacement never changes a number. Where the display lacks the character, `1¾` is `1 3/4`, `10²` is `10^2` (but `m²` is `m2`), `①100` is `(1)100`, `2·5` is `2*5` and `5‰` is `5permille`. The digits of every script become 0 to 9, and every minus or dash becomes `-`.",
    "Indic scripts, Thai and Lao are transliterated by syllable, with their vowels (`पानी` is `pani`). This uses no dictionary, so some words come out only roughly. Arabic, Persian and Urdu keep the vowels that are written (`شاي` is `shay`). Han characters are read as Mandarin, except in Japanese and Korean, where each is a `?`: send kana instead. Text counts as Japanese or Korean if the `locale` of the display, sale or clock says so, or if its line has kana or Hangul.",
    "The tables give each whole alphabet, with capitals, at default settings. A real screen has fewer letters, and may find a pair that holds them all. On `generic`, and in sets that cannot switch pages, `codePage` widens the ROM column. Nothing was tried on hardware.",
    ...groupBy(
      PROFILES.filter(({ painting }) => painting.by !== "number"),
      section,
    ).flatMap(([text, profiles]) => [`## ${listProfiles(profiles).replaceAll("**", "")}`, text]),
  );
}
