import { setTimeout as sleep } from "node:timers/promises";
import { report, round } from "./support/figures";
import { flowOf, startProbed, virtualLane } from "./support/probed";

/** `CASE` chooses the cases whose name contains it. `PATIENCE` is the seconds after which one is given up. */
const { CASE = "", PATIENCE = 20 } = process.env;
const ANSWERED = "answered";
/** The longest jobs are watched only so far. If the loop is still held then, the hold is given as Infinity. */
const UNFINISHED = `not ended in ${PATIENCE} s`;
/** How long the loop is watched after the answer, for the frames and steps that follow it. */
const AFTER = 1000;
/** So that long jobs end while they are watched. */
const BAUD_RATE = 4_000_000;

const many = (count, item) => Array.from({ length: count }, (_, index) => item(index));
const run = (first, count, span = count) =>
  many(count, (index) => String.fromCodePoint(first + (index % span))).join("");
const CHINESE = run(0x4e00, 4096);
/** Two classes of mark in turns, which normalising must sort. */
const marks = (length) => "a" + "\u0301\u0323".repeat(length / 2 - 1);
const writes = (text) => many(1000, () => ({ command: "write", text }));
const day = (index) => new Date(Date.UTC(2020, 0, index)).toISOString().slice(0, 10);
const screen = (index) => ({
  lines: [`Crème brûlée, offer number ${index}`, `Today\t${index},99 €`],
  ...{ overflow: "scroll", from: day(index), until: day(20_000 + index), days: "mon-sun", hours: "00:00-24:00" },
});

const item = (id) => ({ id, name: `Crème brûlée ${id}`, quantity: 2, unitPrice: "2.10", price: "4.20" });

/** The node and its payload. Each goes to one display, and then to "*". */
const CASES = {
  "4,096 Chinese characters": ["text", CHINESE],
  "4,096 Chinese characters that overflow into a marquee": ["text", { text: CHINESE, overflow: "scroll" }],
  "4,096 combining marks": ["text", marks(4096)],
  "4,096 Hebrew letters and digits": ["text", "שלום 12 ".repeat(512)],
  "4,096 lines": ["text", many(4096, () => "x")],
  "a marquee of 4,096 Chinese characters": ["scroll", { text: CHINESE, speed: 100 }],
  "a marquee of 4,096 letters that need glyphs, upwards": ["scroll", { text: run(0x100, 4096, 900), direction: "up" }],
  "a sale with a name of 4,096 Chinese characters": ["sale", { name: CHINESE, price: 1, total: 2, currency: "INR" }],
  "a sale in 64 KiB of JSON": ["sale", JSON.stringify({ total: 1, items: many(6500, () => ({ a: 123 })) })],
  "a cart of 1,000 lines, as JSON": ["cart", JSON.stringify({ total: 4200, currency: "EUR", items: many(1000, item) })],
  "a clock with seconds": ["clock", { format: "EEE d MMM HH:mm:ss", timezone: "Asia/Tokyo" }],
  "a playlist of 500 screens": ["playlist", { screens: many(500, screen), timezone: "Europe/Berlin" }],
  "256 characters": ["char", many(256, (index) => ({ char: run(0xe000 + index, 1), pattern: [1, 2, 3, 4, 5, 6, 7] }))],
  "1,000 cursor commands": ["command", many(1000, () => ({ command: "moveCursor", column: 1, line: 1 }))],
  "1,000 write commands of 20 letters": ["command", writes("Crème brûlée, please")],
  "1,000 write commands of 1,000 letters": ["command", writes("Crème 4,20".repeat(100))],
  "1,000 write commands of 100 Chinese characters": ["command", writes(CHINESE.slice(0, 100))],
  "64 KiB of raw bytes": ["command", { command: "raw", bytes: Buffer.alloc(65_536, "Milk\r\n") }],
  "a print job of 256 KiB": ["printer", Buffer.alloc(262_144, "Rye bread 4.20\n")],
  "a print job of 256 KiB of text": ["printer", run(0x4e00, 262_144, 20_000)],
  "a print job of combining marks": ["printer", marks(262_144)],
  "a status request": ["status", ""],
};

const NODES = [...new Set(Object.values(CASES).map(([id]) => id))].map((id) => ({
  id,
  type: `pole-${id}`,
  ...(id === "command" && { allowRaw: true }),
}));
const FLOW = flowOf(
  many(200, (index) => virtualLane(index, { baudRate: BAUD_RATE })),
  NODES,
);

/** One Node-RED serves case after case, so the first that needs a module or a table pays for loading it. */
export async function measureHolds() {
  const rows = {};
  const patience = PATIENCE * 1000;
  let nodeRed;
  for (const [title, [id, payload]] of Object.entries(CASES)) {
    for (const [to, display] of Object.entries({ "to one": "lane 0", "to 200": "*" })) {
      const name = `${title}, ${to}`;
      if (!name.includes(CASE)) continue;
      if (nodeRed) await nodeRed.deploy(FLOW);
      else nodeRed = await startProbed(FLOW);
      await sleep(500);
      const request = { id, message: { display, payload }, patience, after: AFTER };
      const result = await nodeRed.ask("hold", request, patience + AFTER + 2000);
      rows[name] = {
        "hold, ms": result ? round(result.hold, 0) : Infinity,
        "on the CPU, ms": result ? round(result.cpu, 0) : Infinity,
        end: result?.answered ? (result.refusal?.slice(0, 60) ?? ANSWERED) : UNFINISHED,
      };
      if (!result?.answered) nodeRed = void (await nodeRed.kill());
    }
  }
  await nodeRed?.kill();
  report("Longest hold of the event loop by one message, with 200 displays deployed", rows, {
    "100 ms at most": Object.values(rows).every((row) => row["hold, ms"] <= 100),
    "none was refused": Object.values(rows).every(({ end }) => [ANSWERED, UNFINISHED].includes(end)),
  });
}
