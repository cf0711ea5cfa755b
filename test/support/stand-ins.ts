import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";

const CORE = [
  "common/20-inject",
  "common/25-status",
  "common/60-link",
  "function/10-switch",
  "function/15-change",
  "function/80-template",
  "function/89-delay",
  "function/89-trigger",
  "sequence/17-split",
];

function timersOn(clock) {
  const clear = (timer) => timer?.cancel?.();
  return {
    setTimeout: (callback, delay) => ({ cancel: clock.at(clock.now() + delay, callback) }),
    setInterval(callback, delay) {
      const timer = {};
      const arm = () => (timer.cancel = clock.at(clock.now() + delay, () => (arm(), callback())));
      arm();
      return timer;
    },
    clearTimeout: clear,
    clearInterval: clear,
  };
}

/** Node-RED's own nodes, with their timers on an injected clock. */
export function coreNodes(clock) {
  return CORE.map((name) => {
    const filename = require.resolve(`@node-red/nodes/core/${name}.js`);
    const scope = { module: {}, require: createRequire(filename), ...timersOn(clock) };
    compileFunction(readFileSync(filename, "utf8"), Object.keys(scope), { filename })(...Object.values(scope));
    return scope.module.exports;
  });
}

/** The network nodes, with no network: MQTT goes round inside the flow, and `onResponse` hears each HTTP answer. */
export function networkNodes(clock, onResponse) {
  const subscribers = new Map();
  const types = {
    comment() {},
    debug() {},
    "mqtt-broker"() {},
    "http in": (node) => node.on("input", (msg) => node.send(msg)),
    "http response": (node, { statusCode }) => node.on("input", (msg) => onResponse(Number(statusCode), msg.payload)),
    "mqtt in"(node, config) {
      subscribers.set(node, config);
      node.on("close", () => subscribers.delete(node));
    },
    "mqtt out"(node, config) {
      const cancel = clock.at(clock.now() + 200, () => node.status({ fill: "green" }));
      node.on("close", () => cancel());
      node.on("input", ({ topic, payload }) => {
        const sentTo = config.topic || topic;
        const bytes = Buffer.isBuffer(payload) ? payload : Buffer.from(JSON.stringify(payload));
        for (const [subscriber, { topic: filter, datatype }] of subscribers) {
          if (!new RegExp(`^${filter.replaceAll("+", "[^/]*")}$`).test(sentTo)) continue;
          subscriber.send({ topic: sentTo, payload: datatype === "buffer" ? bytes : String(bytes) });
        }
      });
    },
  };
  return (RED) => {
    for (const [type, start] of Object.entries(types)) {
      RED.nodes.registerType(type, function (config) {
        RED.nodes.createNode(this, config);
        start(this, config);
      });
    }
  };
}
