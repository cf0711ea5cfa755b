import assert from "node:assert/strict";
import { datePattern } from "../../lib/scene";

const NEW_YORK = { locale: "en-US", timezone: "America/New_York" };
const BERLIN = { locale: "de-DE", timezone: "Europe/Berlin" };
/** A Sunday evening in New York, in week 1 of the next year; just after midnight in Berlin, in week 53. */
const YEAR_END = "2026-12-27T23:05:09.087Z";

const write = (pattern, place, time = YEAR_END) => datePattern(pattern, place).format(Date.parse(time));

describe("date letters", () => {
  /** What release 0.1.0 wrote for one, two, three… of each letter, in New York and in Berlin. An empty one is left out. */
  const RELEASED = {
    G: ["AD|AD|AD|Anno Domini|A", "n. Chr.|n. Chr.|n. Chr.|n. Chr.|n. Chr."],
    y: ["2026|26|2026|2026|02026", "2026|26|2026|2026|02026"],
    Y: ["2027|27|2027|2027", "2026|26|2026|2026"],
    u: ["2026|2026|2026|2026", "2026|2026|2026|2026"],
    Q: ["4|04|Q4", "4|04|Q4"],
    q: ["4|04|Q4", "4|04|Q4"],
    M: ["12|12|Dec|December|D", "12|12|Dez.|Dezember|D"],
    L: ["12|12|Dec|December|D", "12|12|Dez|Dezember|D"],
    w: ["1|01", "53|53"],
    W: ["5", "5"],
    d: ["27|27", "28|28"],
    D: ["361|361|361", "362|362|362"],
    F: ["4", "4"],
    E: ["Sun|Sun|Sun|Sunday|S", "Mo.|Mo.|Mo.|Montag|M"],
    e: ["1|01|Sun|Sunday|S", "1|01|Mo.|Montag|M"],
    c: ["1||Sun|Sunday|S", "1||Mo|Montag|M"],
    a: ["PM|PM|PM|PM", "AM|AM|AM|AM"],
    b: ["PM|PM|PM|PM", "AM|AM|AM|AM"],
    B: ["in the evening|in the evening|in the evening", "nachts|nachts|nachts"],
    h: ["6|06", "12|12"],
    H: ["18|18", "0|00"],
    K: ["6|06", "0|00"],
    k: ["18|18", "24|24"],
    m: ["5|05", "5|05"],
    s: ["9|09", "9|09"],
    S: ["0|08|087|0870", "0|08|087|0870"],
    z: ["EST|EST|EST|Eastern Standard Time", "MEZ|MEZ|MEZ|Mitteleuropäische Normalzeit"],
    O: ["GMT-5|GMT-5|GMT-5|GMT-05:00", "GMT+1|GMT+1|GMT+1|GMT+01:00"],
    v: ["ET|ET|ET|Eastern Time", "MEZ|MEZ|MEZ|Mitteleuropäische Zeit"],
    V: ["America/New_York|America/New_York", "Europe/Berlin|Europe/Berlin"],
    Z: ["-0500|-0500|-0500|GMT-05:00|-05:00", "+0100|+0100|+0100|GMT+01:00|+01:00"],
    X: ["-05|-0500|-05:00|-0500|-05:00", "+01|+0100|+01:00|+0100|+01:00"],
    x: ["-05|-0500|-05:00|-0500|-05:00", "+01|+0100|+01:00|+0100|+01:00"],
  };

  for (const [letter, rows] of Object.entries(RELEASED)) {
    it(`writes ${letter} as released`, () => {
      const written = [NEW_YORK, BERLIN].map((place, row) =>
        rows[row]
          .split("|")
          .map((text, index) => text && write(letter.repeat(index + 1), place))
          .join("|"),
      );
      assert.deepEqual(written, rows);
    });
  }
});
