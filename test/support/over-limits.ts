/** Run as a program, under a capped heap: gives each action far too much, and prints each refusal. */
import { open } from "./rig";

const MEGA = 2 ** 20;
const text = "é".repeat(16 * MEGA);
const json = `{"text": "${"x".repeat(16 * MEGA)}"}`;
const buffer = Buffer.alloc(200 * MEGA, 65);
const list = new Array(MEGA).fill("a");
const pattern = [1, 2, 3, 4, 5, 6, 7];

const CASES = [
  ...["text", "scroll"].flatMap((kind) => [text, { text }, list].map((payload) => [kind, payload])),
  ...["text", "scroll", "clock", "brightness", "char", "sale", "command"].flatMap((kind) =>
    [json, buffer].map((payload) => [kind, payload]),
  ),
  ["sale", { name: text, price: 1 }],
  ["clock", { format: text }],
  ["char", new Array(MEGA).fill({ char: "a", pattern })],
  ["command", list],
  ["command", { command: "write", text }],
  ["command", { command: "raw", hex: text }],
  ["command", { command: "raw", bytes: buffer }],
  ["command", new Array(1000).fill({ command: "raw", bytes: buffer.subarray(0, 65536) })],
  ["command", new Array(1000).fill({ command: "write", text: "x".repeat(4096) })],
  ["print", buffer],
  ["print", text],
];

async function main() {
  const rig = await open();
  const refusals = [];
  for (const [kind, payload] of CASES) {
    refusals.push(
      await rig.send(kind, payload, { allowRaw: true }).then(
        () => `${kind} took it`,
        ({ message }) => message,
      ),
    );
  }
  console.log(JSON.stringify({ refusals, sent: rig.device.take() }));
}

void main();
