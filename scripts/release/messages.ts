// What each type of node is sent. Only results that are meant to last belong here: no known fault, and no input that is
// refused just because it is not built yet.

export const bytes = (text, encoding = "utf8") => ({ $hex: Buffer.from(text, encoding).toString("hex") });

/** A payload with more to its step than that. */
export class Timed {
  constructor(payload, wait) {
    this.payload = payload;
    this.wait = wait;
  }
}
const waiting = (wait, payload) => new Timed(payload, wait);

/** Empties a layer, whatever the node's own options are. */
export const wipe = (layer) => ({ text: ["", ""], line: "all", column: 1, width: 20, layer });

const HEART = [".....", ".#.#.", "#####", "#####", ".###.", "..#..", "....."];
const LONG = "Fresh bread and warm rolls every morning";

const text = () => [
  ...["Milk", "Milk\nBread", "one\r\ntwo\nthree", "Milk\t1.29", "A very long name of a cheese\t4.20", LONG, " ", ""],
  ...["typed \\n and \\t stay", "[no JSON", "{curly}", "a\u0007b\u200bc\u001b@", 7, -2.5, 0, "1.5", null],
  ...["Crème brûlée €", "Хлеб Ψωμί", "Łódź “ß” Ærø", "cafe\u0301 🦄", "ｶﾀｶﾅ", "שלום"],
  ...[["Top", "Bottom"], ["Top"], [1, 2, 3], [], [{ left: "Tea", right: 2.5 }, "Thanks"], '["JSON","lines"]'],
  ...[bytes("Käse"), bytes("\ufeffKäse UTF", "utf16le"), bytes("Käse old", "latin1"), bytes('{"text":"JSON"}')],
  { text: "Text" },
  { lines: ["Two", "lines"] },
  { line1: "First", line2: "Second" },
  { line2: "Only" },
  { left: "Tea", right: "2.10" },
  { TEXT: "Case", Align: "RIGHT" },
  { text: "Upper", line: 1 },
  { text: "Lower", line: "2" },
  { text: null, line: 1 },
  { text: "Both", line: "all", align: "center" },
  { text: "Rest", line: 1, column: 15 },
  { text: "ab", line: 2, column: 3, width: 4, align: "right" },
  { text: "Letters", line: 2, column: 3, width: 4, overflow: "cut" },
  { lines: ["a", "b"], line: "all", column: 20, width: 1 },
  { text: LONG, overflow: "cut" },
  waiting(2550, { text: LONG, overflow: "scroll" }),
  { text: 1.5, decimals: 2 },
  { text: "2.26", decimals: "1" },
  { text: "n/a", decimals: 2 },
  { text: "Blink", blink: true },
  { text: "Reverse", reverse: "true" },
  { text: "Plain", blink: false, reverse: false, align: "" },
  { text: "Advert", layer: "idle", duration: 0 },
  { text: "Main", layer: "main", duration: 0 },
  waiting(2650, { text: "Alert", layer: "alert" }),
  { text: "Under it", layer: "main" },
  { text: "Stays", layer: "alert", duration: 0 },
  wipe("alert"),
  waiting(1350, { text: "Brief", layer: "main", duration: 1 }),
  wipe("main"),
  ...[true, undefined, {}, { text: {} }, "x".repeat(4097), { left: "a", right: "no room for all of these words" }],
  ...[{ line: 3 }, { column: 21 }, { align: "middle" }, { overflow: "hide" }, { layer: "top" }, { duration: -1 }].map(
    (bad) => ({ text: "Refused", ...bad }),
  ),
];

function sale({ minorUnits }) {
  const sum = (amount) => (minorUnits ? Math.round(amount * 100) : amount);
  const item = { name: "Rye bread", price: sum(4.2), total: sum(9.49) };
  const languages = ["de-DE", "fr-FR", "es-ES", "it-IT", "pt-BR", "nl-NL", "sv-SE", "da-DK", "nb-NO", "pl-PL"];
  return [
    { event: "item", ...item },
    { ...item, quantity: 2 },
    { ...item, quantity: 1 },
    { ...item, name: "Figs", quantity: 0.375, unit: "kg" },
    { ...item, name: "A very long name of a cheese" },
    { ...item, name: "Crème fraîche", price: sum(-1) },
    { ...item, price: "free", total: "9,49 kr" },
    { name: "Bag" },
    { price: sum(0.1 + 0.2) },
    { event: "void", ...item },
    { event: "VOID", price: sum(-4.2), total: 0 },
    { event: "discount", name: "Coupon", price: sum(0.5), total: sum(8.99) },
    { event: "discount", price: sum(0.5) },
    { event: "total", total: sum(9.49) },
    JSON.stringify({ Total: String(sum(12.5)) }),
    bytes(JSON.stringify({ total: sum(1234.5) })),
    { total: sum(-3) },
    { total: sum(123456789012.5) },
    { total: 1299, minorUnits: true },
    { total: 12.99, minorUnits: false },
    { total: 1500, currency: "JPY", minorUnits: true },
    { total: 1500, currency: "kwd", minorUnits: true },
    { total: sum(1234.5), currency: "CHF", locale: "de-CH" },
    { total: sum(1234.5), currency: "USD", locale: "en_US.UTF-8" },
    ...languages.map((locale) => ({ paid: sum(20), change: sum(0.51), currency: "EUR", locale })),
    { total: sum(5), labels: { toPay: "Please pay" } },
    { ...item, labels: ["organic"], saleId: "b", seq: 2, time: "2001-01-01T00:00:00Z" },
    { ...item, name: "Late", saleId: "b", seq: 1 },
    { event: "payment", paid: sum(5), due: sum(4.49) },
    { name: "Visa", paid: sum(9.49) },
    { paid: sum(10), change: sum(0.51), due: 0 },
    waiting(4650, { event: "end" }),
    waiting(750, { event: "item" }),
    { event: "end", text: "Goodbye\nCome again", duration: 0 },
    waiting(1350, { text: "Bye", duration: 1 }),
    ...["Milk", 5, null, {}, [], { event: "dance" }, { event: "total" }, { event: "payment" }, { total: {} }],
    ...[{ total: 1, currency: "no such money" }, { total: 1, locale: 5 }, { total: "9".repeat(30) }],
  ];
}

const scroll = () => [
  waiting(2100, "Fresh bread"),
  waiting(1100, { text: "Crème brûlée", line: 2, direction: "right", speed: 10 }),
  waiting(1300, { text: LONG, line: "all", direction: "up", speed: 1, align: "center" }),
  waiting(1300, { text: LONG, line: 1, direction: "DOWN", speed: "2" }),
  { text: false, line: "all" },
  waiting(2900, { text: "Twice", direction: "left", speed: 20, repeat: 2 }),
  { text: "Stopped", repeat: 1 },
  ...[false, ["Two", "rows"], "false", 42, null, bytes("Bytes"), ""],
  waiting(1350, { text: "Brief", duration: 1 }),
  waiting(900, { text: "Alert", layer: "alert", duration: 1 }),
  { text: "Advert", layer: "idle" },
  { text: "Its own", engine: "device", direction: "left", repeat: 0, duration: 1 },
  ...[true, {}, { text: "x", speed: 0 }, { text: "x", speed: 101 }, { text: "x", direction: "round" }],
  ...[
    { text: "x", repeat: -1 },
    { text: "x", line: 3 },
    { text: "x", engine: "device", direction: "up" },
  ],
  { text: "", line: "all", layer: "idle" },
];

const clock = () => [
  ...["start", false, 1, "stop", true, "OFF", {}, null, "go", ""],
  waiting(2100, { format: "HH:mm:ss", line: 1, align: "right" }),
  { format: "EEE d MMM HH:mm", locale: "en-GB" },
  { format: "EEEE d MMMM", locale: "de-DE" },
  { format: "dd.MM.yyyy", align: "left" },
  { format: "h:mm a", timezone: "America/New_York", locale: "en-US" },
  { format: "'Week day' EEE", timezone: "Pacific/Kiritimati", locale: "en-US" },
  { format: "yy-M-d H:mm", timezone: "Asia/Kolkata", layer: "idle" },
  waiting(1350, { layer: "alert", duration: 1 }),
  { engine: "device", duration: 1 },
  waiting(1000, { format: "DD.MM.YYYY" }),
  ...[{ timezone: "Mars/Olympus" }, { line: 3 }, { align: "middle" }, "stop"],
];

const brightness = () => [
  ...[1, "2", 3, 0, "on", "off", true, "60%", "1 %", "100%", false, bytes("2"), '{"level":3}'],
  ...[{ percent: 26 }, { level: 4, blink: true }, { level: 2 }, { blink: false }, { level: "on", blink: "false" }],
  ...[101, -1, "bright", "101%", {}, { level: 5 }, { level: 4, blink: false }],
];

const char = () => [
  { char: "♥", pattern: HEART },
  { char: "A", pattern: [31, 17, 17, 17, 17, 17, 31] },
  JSON.stringify([{ char: "☕", pattern: [...HEART, "#####"] }]),
  { char: "A", pattern: null },
  { char: "♥", pattern: null },
  ...[
    { char: "ab", pattern: HEART },
    { char: "x", pattern: ["#"] },
    { char: "x", pattern: [32, 0, 0, 0, 0, 0, 0] },
  ],
];

const command = () => [
  "clear",
  { command: "write", text: "Direct é" },
  ["cursorHome", { command: "moveCursor", column: 5, line: 2 }, { command: "write", text: "here" }],
  { command: "setBrightness", level: 2 },
  '{"command":"clearLine"}',
  waiting(1350, { command: "write", text: "Brief", duration: 1 }),
  { command: "raw", hex: "0C 41" },
  { command: "raw", bytes: [66, 67], allowRaw: true },
  { command: "storeGlyphs", allowSetup: true },
  ...[{ command: "dance" }, { command: "moveCursor", column: 21, line: 1 }, ["clear", "dance"]],
  waiting(10_350, { command: "initialize" }),
  ...["disconnect", "clear", "connect", "reconnect"].map((name) => ({ command: name })),
];

const printer = () => [
  ...["Receipt\n", "Crème 4,20 € 茶\n", bytes("\x1b!\x00Bytes\n\x1dV\x00"), '{"text":"JSON is text here"}'],
  waiting(750, "Rye bread 4.20\n".repeat(20)),
  ...[bytes("a\x1b=\x02"), {}, null],
];

export const PAYLOADS = { text, sale, scroll, clock, brightness, char, command, printer };

/** One plain payload for each type, to try cables, deploys and addresses with. */
export const PLAIN = {
  text: "Grüße €",
  sale: { name: "Tea", price: 2, total: 12 },
  scroll: { text: "Offer", direction: "up", speed: 0.1 },
  clock: "start",
  brightness: "50%",
  char: { char: "T", pattern: HEART },
  command: { command: "clear", duration: 1 },
  printer: "Receipt\n",
};
