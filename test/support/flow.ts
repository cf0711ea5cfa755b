import { once } from "node:events";
import { basename } from "node:path";
import { events, nodes as runtime } from "node-red";
import helper from "node-red-node-test-helper";
import { surroundings } from "../../nodes/support/runtime";
import { systemClock } from "../../lib/common/system-clock";
import manifest from "../../package.json";
import { FakeClock } from "./fake-clock";
import { deviceFor } from "./rig";

helper.init(require.resolve("node-red"));

const NODES = [
  ...Object.keys(manifest["node-red"].nodes).map((type) => `../../nodes/${type}`),
  "@node-red/nodes/core/common/25-catch.js",
  "@node-red/nodes/core/common/24-complete.js",
].map((path) => module.require(path));

const INFO = 40;

const turn = () => new Promise((resolve) => setImmediate(resolve));

/** A flow in Node-RED's runtime, on an injected clock, with an emulated device behind each serial display. */
export class Flow {
  clock = new FakeClock();
  /** By the last part of the path. */
  devices = {};
  /** What has reached each `helper` node, by its id; Catch feeds `caught`. */
  received = {};
  /** The modules that register the flow's types of node. */
  modules = NODES;

  /** `nodes` need no tab, and each action node's first output is wired to `out` unless it has wires. */
  async load(nodes) {
    surroundings.clock = this.clock;
    surroundings.transportFor = (settings) => {
      const name = this.deviceName(settings);
      return name === undefined ? undefined : (this.devices[name] ??= deviceFor(this.clock, settings)).transport;
    };
    await helper.load(this.modules, this.complete(nodes));
    this.#listen();
    await this.wait(0);
    return this;
  }

  /** Deploys a changed flow: `full`, `flows` or `nodes`. */
  async deploy(nodes, type) {
    // The helper's own `setFlows` gives up after 300 ms of real time.
    await this.#until(() =>
      Promise.all([once(events, "flows:started"), runtime.setFlows(this.complete(nodes), {}, type)]),
    );
    this.#listen();
    await this.wait(0);
  }

  async unload() {
    await this.#until(() => helper.unload());
    surroundings.clock = systemClock;
    surroundings.transportFor = undefined;
  }

  node = (id) => helper.getNode(id);

  /** Gives a node a message, and lets a second pass. */
  async send(id, msg, wait = 1000) {
    this.node(id).receive(msg);
    await this.wait(wait);
  }

  /** Lets time pass in short steps, with messages delivered between them. */
  async wait(milliseconds) {
    for (let left = milliseconds; left >= 0; left -= 50) {
      for (let hop = 0; hop < 3; hop++) await turn();
      await this.clock.advance(Math.min(left, 50));
    }
    for (let hop = 0; hop < 3; hop++) await turn();
  }

  /** The messages that have reached a `helper` node since the last call. */
  take = (id = "out") => this.received[id].splice(0);

  errors = () => this.take("caught").map(({ error }) => error.message);

  logged = (id) => helper.log().args.flatMap(([entry]) => (entry.id === id && entry.level <= INFO ? [entry] : []));

  /** What a node has logged as a warning or an error. */
  complaints = (id) => this.logged(id).flatMap(({ level, msg }) => (level <= helper.log().WARN ? [String(msg)] : []));

  /** The status dots that a node has shown. */
  dots(id) {
    const node = this.node(id);
    return node.status.getCalls().flatMap(({ thisValue, args }) => (thisValue === node ? [args[0]] : []));
  }

  /** The key in `devices`, for a display that gets an emulated device. */
  deviceName({ connection }) {
    return connection.kind === "serial" ? basename(connection.path) : undefined;
  }

  /** The flow as it is deployed. */
  complete(nodes) {
    const onTab = { z: "tab", x: 0, y: 0 };
    for (const id of ["out", "caught", ...nodes.flatMap(({ wires = [] }) => wires.flat())]) this.received[id] ??= [];
    return [
      { id: "tab", type: "tab" },
      { id: "catch", type: "catch", ...onTab, wires: [["caught"]] },
      ...Object.keys(this.received).map((id) => ({ id, type: "helper", ...onTab, wires: [] })),
      ...nodes.map((node) => ({
        ...(node.type === "pole-display" ? { locale: "en-US" } : { ...onTab, wires: [["out"]] }),
        ...node,
      })),
    ];
  }

  #listen() {
    for (const [id, messages] of Object.entries(this.received)) {
      const node = this.node(id);
      if (node && !node.heard) node.on("input", (msg) => messages.push(msg));
      if (node) node.heard = true;
    }
  }

  /** Time passes only while displays are stopping, so that it does not depend on how long Node-RED's own work takes. */
  async #until(begin) {
    let [settled, stopping] = [false, false];
    const hear = { "flows:stopping": () => (stopping = true), "flows:stopped": () => (stopping = false) };
    for (const [event, listener] of Object.entries(hear)) events.on(event, listener);
    const promise = begin().finally(() => (settled = true));
    while (!settled) await this.wait(stopping ? 50 : 0);
    for (const [event, listener] of Object.entries(hear)) events.off(event, listener);
    return promise;
  }
}

/** Gives a suite a way to load flows, and unloads after each test. */
export function useFlows() {
  let flow;
  afterEach(async () => {
    await flow?.unload();
    flow = undefined;
  });
  return (nodes) => (flow = new Flow()).load(nodes);
}
