// The steps that a flow is put through. `Player` in test/support says what each kind does.
import { PAYLOADS, PLAIN, Timed, wipe } from "./messages";

/** An example's node gets one in so many of the payloads, and the next node of its type gets others. */
const SHARE = 3;
const turns = {};

const kindOf = ({ type }) => type.replace("pole-", "");

/** A message with its value where the node looks for it, for the node's own display or else for the first. */
function send(node, value, displays, more = {}) {
  const msg = {
    [(node.valueType === "msg" && node.value) || "payload"]: value,
    ...(!node.display && { display: displays[0].name }),
    ...more,
  };
  return { to: node.name, msg };
}

function* asItsUserWould(nodes) {
  yield { wait: 1000 };
  for (const { type, name } of nodes) {
    if (type === "inject") yield* [{ to: name }, { wait: 3500 }];
    if (type !== "http in") continue;
    for (const [secret, payload] of [
      ["secret", '{"name": "Salt & oil", "price": 4.20, "total": 9.49}'],
      ["wrong", '{"total": 1}'],
      ["secret", "Milk"],
    ])
      yield { to: name, msg: { req: { headers: { "x-till-secret": secret } }, payload } };
  }
  yield { wait: 6000 };
}

function* everyPayload(node, actions, displays, thorough) {
  const kind = kindOf(node);
  if (node.valueType && node.valueType !== "msg") return yield send(node, { name: "Till" }, displays);
  const turn = (turns[kind] = (turns[kind] ?? -1) + 1);
  const text = actions.find((other) => kindOf(other) === "text");
  if (kind === "char" && text) yield send(text, { text: "♥A☕⚑", duration: 0 }, displays);
  for (const [index, given] of PAYLOADS[kind](node).entries()) {
    if (!thorough && ["text", "sale"].includes(kind) && (index + turn) % SHARE !== 0) continue;
    const { payload, wait } = given instanceof Timed ? given : { payload: given };
    yield { ...send(node, payload, displays), wait };
  }
  if (["char", "text"].includes(kind) && text)
    for (const layer of ["alert", "main", "idle"]) yield send(kind === "text" ? node : text, wipe(layer), displays);
}

function* addresses(actions, displays, thorough) {
  for (const node of actions) {
    const to = (display) => send(node, PLAIN[kindOf(node)], displays, { display, topic: "kept" });
    yield* [to("*"), to("nowhere")];
    if (thorough) yield* [...displays.map(({ name }) => to(name)), to(true), { wait: 1500 }];
    if (!thorough || kindOf(node) !== "scroll") continue;
    const own = { text: "Its own", engine: "device", line: 1, direction: "left", repeat: 0, duration: 2 };
    for (const { name } of displays) yield { ...send(node, own, displays, { display: name }), wait: 2600 };
  }
}

function* bursts(actions, displays) {
  const values = {
    text: ["One", "Two", { text: "Three", line: 2 }],
    sale: [{ total: 1 }, { paid: 2, change: 1 }, { event: "end" }],
    brightness: [1, 0, "on"],
    printer: ["a", "b"],
  };
  for (const node of actions) {
    const msgs = values[kindOf(node)]?.map((value) => send(node, value, displays).msg);
    if (msgs) yield { to: node.name, msgs };
  }
}

export function* stepsFor({ nodes, thorough }) {
  const displays = nodes.filter(({ type }) => type === "pole-display");
  const statuses = nodes.filter(({ type }) => type === "pole-status");
  const actions = nodes.filter((node) => kindOf(node) in PAYLOADS && node.type.startsWith("pole-"));
  const listeners = actions.filter(({ valueType = "msg" }) => valueType === "msg");
  const ask = statuses.map(({ name }) => ({ to: name, msg: { topic: "asked" } }));
  const plain = displays.length === 0 ? [] : listeners.map((node) => send(node, PLAIN[kindOf(node)], displays));
  const shown = plain.filter((_, index) => !["command", "printer"].includes(kindOf(listeners[index])));

  yield* [...asItsUserWould(nodes), ...ask];
  // The rest needs a node that takes plain payloads, and a config node to send them to.
  if (actions.length === 0 || displays.length === 0) return yield* [{ deploy: "full" }, ...ask];
  for (const node of actions) yield* everyPayload(node, listeners, displays, thorough);
  yield* [...ask, ...addresses(listeners, displays, thorough), ...bursts(listeners, displays)];
  for (const { name } of statuses)
    yield* ["*", displays[0].name, "nowhere"].map((display) => ({ to: name, msg: { topic: "asked", display } }));

  const { name, flowControl } = displays.find(({ connection }) => connection !== "flow");
  yield* [{ unplug: name, wait: 4000 }, ...plain, ...ask, { replug: name, wait: 2100 }, ...ask];
  if (flowControl) yield* [{ stall: name }, ...plain, ...ask, { resume: name, wait: 2100 }];
  const idleAfter = Math.max(...displays.map((display) => Number(display.idleAfter ?? 0)));
  if (idleAfter) yield* [...shown, { wait: idleAfter * 1000 - 5000 }, { wait: 6000 }];

  yield* shown;
  for (const node of thorough ? actions : actions.slice(0, 1)) yield { deploy: "nodes", change: node.name };
  yield* [...shown, { deploy: "flows", change: actions[0].name }];
  yield* [...shown, { deploy: "nodes", change: name }];
  yield* [...shown, { deploy: "full" }, ...ask];
}
