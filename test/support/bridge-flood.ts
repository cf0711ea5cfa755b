/** Run as a program with --expose-gc: floods a bridge, and prints by how many KiB the memory grew after a warm-up. */
import { bridged, bytesOf } from "./bridge-rig";
import { randomFrom } from "./seeded";

const random = randomFrom(1);
const NOISE = Buffer.from(Array.from({ length: 8192 }, () => random.below(256)));
const LETTERS = Buffer.alloc(8192, "a");

/** The till's settings, its first bytes, and the arguments of each write. The clock stands still in some. */
const FLOODS = {
  noise: [{ model: "cd7220", emulation: "escpos" }, "", () => [NOISE, 0]],
  "a line that never ends": [{ emulation: "cd5220" }, "\x1bQA", () => [LETTERS, 0]],
  "a glyph that never ends": [
    { model: "cd7220", emulation: "escpos" },
    "\x1b&\x01\x20\xff",
    () => [Buffer.alloc(8192, 5), 0],
  ],
  "a receipt that never ends": [{}, "\x1b=\x01", () => [LETTERS, 0]],
  connections: [{}, "", (count) => [`${"a".repeat(4000)}\x1f$`, 0, {}, String(count).padEnd(4000)]],
  addresses: [{}, "", (count) => ["Tea", 1, { ip: String(count) }]],
};

function used() {
  gc();
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

async function main() {
  const growth = {};
  for (const [name, [till, first, next]] of Object.entries(FLOODS)) {
    const rig = await bridged(till);
    await rig.till(bytesOf(first));
    let before;
    const warmUp = name === "addresses" ? 300 : 40;
    for (let count = 0; count < warmUp + 200; count++) {
      if (count === warmUp) before = used();
      await rig.till(...next(count));
      rig.screens.length = rig.receipts.length = rig.seen.length = 0;
      rig.device.take();
    }
    growth[name] = Math.round((used() - before) / 1024);
    rig.bridge.close();
  }
  console.log(JSON.stringify(growth));
}

void main();
