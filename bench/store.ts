/** Lanes from data: a busy store, a long list, and lanes that come and go. */
import assert from "node:assert/strict";
import { descriptorsOf } from "../test/system/support/processes";
import { eventually } from "../test/system/support/wait";
import { load } from "./lanes";
import { median, report, round } from "./support/figures";
import { flowOf, startProbed } from "./support/probed";
import { tcpLane } from "./support/shop";

const PROFILE = { model: "cd7220", emulation: "escpos" };
const LANES = { id: "lanes", type: "pole-lanes", remember: true, defaults: { ...PROFILE, welcome: "Welcome" } };
const STATUS = { id: "status", type: "pole-status", wires: [[], []] };
const TEXT = { id: "entry", type: "pole-text" };
const CHAR = { id: "char", type: "pole-char", char: "♥", pattern: [0, 10, 21, 17, 10, 4, 0] };

/** `CHURN_ROUNDS` shortens a run for tuning. */
const ROUNDS = Number(process.env.CHURN_ROUNDS ?? 100);

const many = (count, item) => Array.from({ length: count }, (_, index) => item(index));
const rowOf = ({ node: { name, host, port } }) => ({ name, host, port, groups: "store" });
const tcpLanes = (count) => Promise.all(many(count, (index) => tcpLane(index, PROFILE)));

function storeFlow(lanes) {
  const list = { payload: JSON.stringify(lanes.map(rowOf)), payloadType: "json" };
  return [[], [{ id: "list", type: "inject", once: true, ...list, wires: [["lanes"]] }, LANES, STATUS, TEXT]];
}

export async function measureStore() {
  const store = await load(1000, { flow: storeFlow, rate: 2 });
  report(
    "1,000 TCP lanes from one list, at 2 updates a second each, in one Node-RED",
    { store },
    { "all right": store.right === 1000, "under one core": store.cores < 1 },
  );
}

export async function measureLists() {
  const lanes = await tcpLanes(2000);
  const nodeRed = await startProbed(flowOf([], [LANES, STATUS, TEXT]));
  const rows = lanes.map(rowOf);
  const allShow = (text) =>
    eventually(() => assert.ok(lanes.every((lane) => lane.lines()[0].trim() === text)), 120_000);
  const give = (id, message) => nodeRed.ask("burst", { id, message, count: 1 });
  const holds = {};
  async function time(name, work, shown) {
    await nodeRed.ask("watch");
    assert.equal((await work()).refusal, undefined);
    await allShow(shown);
    const { hold, cpu } = await nodeRed.ask("longest");
    holds[name] = { "longest hold, ms": round(hold, 0), "its CPU, ms": round(cpu, 0) };
  }
  const swapped = rows.map((row, index) => ({ ...row, port: rows[index ^ 1].port, welcome: "Swapped" }));
  await time("start", () => give("lanes", { payload: rows }), "Welcome");
  await time("the same list again", () => give("lanes", { payload: rows }), "Welcome");
  await time("all swap ports", () => give("lanes", { payload: swapped }), "Swapped");
  await time("a sale to the group", () => give("entry", { display: "@store", payload: "Sale" }), "Sale");
  await nodeRed.ask("stopFlows");
  await allShow("");
  await time("restart, each with a sale", () => nodeRed.ask("startFlows"), "Sale");
  await time("remove", () => give("lanes", { payload: [] }), "");
  await nodeRed.kill();
  for (const lane of lanes) lane.stop();
  report("A list of 2,000 TCP lanes", holds, {
    "the event loop is never held for a second": Object.values(holds).every((row) => row["longest hold, ms"] < 1000),
  });
}

/** A tenth are on TCP: with all of them, the system would keep 100,000 closed sockets for a minute. */
export async function measureChurn() {
  const wired = await tcpLanes(100);
  const nodeRed = await startProbed(flowOf([], [LANES, STATUS, TEXT, CHAR]));
  const give = async (id, message) =>
    assert.equal((await nodeRed.ask("burst", { id, message, count: 1 })).refusal, undefined);
  const allShow = (text) => eventually(() => assert.ok(wired.every((lane) => lane.lines()[0].trim() === text)), 60_000);
  const sockets = () => descriptorsOf(nodeRed.pid).filter((target) => target.startsWith("socket:")).length;
  const atFirst = sockets();
  const samples = [];
  for (let count = 1; count <= ROUNDS; count++) {
    // New names each time, so that anything kept by name shows.
    const payload = many(1000, (index) => ({
      ...(wired[index] && rowOf(wired[index])),
      name: `${count}/${index}`,
      groups: `store, group ${count}/${index}`,
    }));
    await give("lanes", { payload });
    await give("entry", { display: "@store", payload: `Round ${count}` });
    await allShow(`Round ${count}`);
    await give("lanes", { payload: [] });
    await allShow("");
    await eventually(() => assert.ok(sockets() <= atFirst), 60_000);
    samples.push(await nodeRed.ask("usage"));
  }
  await nodeRed.kill();
  for (const lane of wired) lane.stop();
  const fifth = Math.ceil(ROUNDS / 5);
  const rowOfPart = (part) => ({
    "heap MB": round(median(part.map(({ heap }) => heap)) / 2 ** 20),
    "handles and timers": median(part.map(({ handles }) => handles)),
  });
  const [early, late] = [rowOfPart(samples.slice(fifth, 2 * fifth)), rowOfPart(samples.slice(-fifth))];
  report(
    `Adding and removing 1,000 lanes ${ROUNDS} times`,
    { "the second fifth of the rounds": early, "the last fifth": late },
    {
      "the heap grows by less than 2 MB": late["heap MB"] - early["heap MB"] < 2,
      // Node-RED's own timers come and go.
      "handles and timers stay flat": late["handles and timers"] <= early["handles and timers"] + 2,
    },
  );
}
