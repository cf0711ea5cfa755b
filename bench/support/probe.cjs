// Loaded into Node-RED with --require. It gives nodes their messages and times the event loop, from inside.
/* eslint-disable @typescript-eslint/no-require-imports -- --require takes CommonJS */
const { createRequire } = require("node:module");
const { connect } = require("node:net");
const { createInterface } = require("node:readline");
const { setTimeout: sleep } = require("node:timers/promises");
const { deserialize, setFlagsFromString } = require("node:v8");
const { runInNewContext } = require("node:vm");

const nodeRed = () => createRequire(process.argv[1])("./lib/red.js");

function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Notes the longest gap between two turns of the event loop, and the most CPU time in one. */
function watchLoop() {
  const longest = { hold: 0, cpu: 0 };
  let [time, cpu] = [performance.now(), cpuTime()];
  const turn = () => {
    const [now, used] = [performance.now(), cpuTime()];
    longest.hold = Math.max(longest.hold, now - time);
    // Helper threads count as CPU time too.
    longest.cpu = Math.max(longest.cpu, Math.min(used - cpu, now - time));
    [time, cpu] = [now, used];
  };
  const timer = setInterval(turn, 1);
  return () => (clearInterval(timer), turn(), longest);
}

/** Gives a node its messages in one tick, and resolves when it is done with all, with the first error if any. */
function give(id, messages) {
  const { hooks, nodes } = nodeRed();
  return new Promise((resolve) => {
    let [left, refusal] = [messages.length, undefined];
    hooks.add("onComplete.probe", ({ node, error }) => {
      if (node.id !== id) return;
      refusal ??= error?.message;
      if (--left === 0) setImmediate(() => (hooks.remove("onComplete.probe"), resolve(refusal)));
    });
    const node = nodes.getNode(id);
    for (const message of messages) node.receive(message);
  });
}

let endWatch;

const REQUESTS = {
  watch: () => void (endWatch = watchLoop()),
  longest: () => endWatch(),

  /** As Node-RED does when it ends and starts. */
  stopFlows: async () => (await nodeRed().nodes.stopFlows(), {}),
  startFlows: async () => (await nodeRed().nodes.startFlows(), {}),

  /** What is still in use once files have been written and the garbage is collected. */
  async usage() {
    await sleep(300);
    while (process.getActiveResourcesInfo().some((kind) => /^(FSReq|CloseReq)/.test(kind))) await sleep(50);
    setFlagsFromString("--expose-gc");
    runInNewContext("gc")();
    return { heap: process.memoryUsage().heapUsed, handles: process.getActiveResourcesInfo().length };
  },

  /** The longest hold from a message until `after` ms past its answer. It waits `patience` ms for that answer. */
  async hold({ id, message, patience, after }) {
    const end = watchLoop();
    const answer = give(id, [message]).then((refusal) => ({ answered: true, refusal }));
    const result = await Promise.race([answer, sleep(patience, { answered: false })]);
    await sleep(after);
    return { ...result, ...end() };
  },

  /** The CPU time for `count` copies of a message, up to the last answer. */
  async burst({ id, message, count }) {
    const messages = Array.from({ length: count }, () => structuredClone(message));
    const start = cpuTime();
    const refusal = await give(id, messages);
    return { refusal, cpu: cpuTime() - start };
  },
};

const socket = connect(Number(process.env.PROBE_PORT), "127.0.0.1").unref();
createInterface({ input: socket })
  .on("error", () => {})
  .on("line", async (line) => {
    const [name, request] = deserialize(Buffer.from(line, "base64"));
    await sleep(10);
    socket.write(`${JSON.stringify((await REQUESTS[name](request)) ?? {})}\n`);
  });
