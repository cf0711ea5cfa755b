/** Flows that put nodes behind webhooks, so that a test uses them as a till would. */
import assert from "node:assert/strict";
import { eventually } from "./wait";

const TAB = "tab";

const set = (property, to, tot = "msg") => ({ t: "set", p: property, pt: "msg", to, tot });

/**
 * `displays` and `actions` are node properties by name. An action uses the first display unless it names another. A POST
 * to an action's name is answered with `msg.pole`, or with 400 and the error.
 */
export function webhookFlow(displays, actions = { text: { type: "pole-text" } }) {
  const idOf = (name = Object.keys(displays)[0]) => `${name}-display`;
  const nodes = [
    ...Object.entries(actions).flatMap(([id, properties]) => [
      { id: `${id}-in`, type: "http in", method: "post", url: `/${id}`, skipBodyParsing: true, wires: [[id]] },
      { id, ...properties, display: idOf(properties.display), wires: [["result"]] },
    ]),
    { id: "result", type: "change", rules: [set("payload", "pole")], wires: [["response"]] },
    { id: "catch", type: "catch", wires: [["refusal"]] },
    {
      id: "refusal",
      type: "change",
      rules: [set("payload", "error"), set("statusCode", "400", "num")],
      wires: [["response"]],
    },
    { id: "ask-in", type: "http in", method: "get", url: "/status/:name", wires: [["address"]] },
    { id: "address", type: "change", rules: [set("display", "req.params.name")], wires: [["ask"]] },
    { id: "ask", type: "pole-status", display: idOf(), wires: [["asked"], []] },
    {
      id: "asked",
      type: "switch",
      property: "res",
      propertyType: "msg",
      rules: [{ t: "nnull" }],
      wires: [["response"]],
    },
    { id: "response", type: "http response", wires: [] },
  ];
  return [
    { id: TAB, type: "tab", label: "Till" },
    ...Object.entries(displays).map(([name, properties]) => ({
      id: idOf(name),
      type: "pole-display",
      name,
      ...properties,
    })),
    // Node-RED takes a node with no position for a config node.
    ...nodes.map((node) => ({ ...node, z: TAB, x: 0, y: 0 })),
  ];
}

/** Posts text, a Buffer or JSON. A refusal is thrown with the node's own message. */
export async function post({ url }, action, payload) {
  const body = typeof payload === "string" || Buffer.isBuffer(payload) ? payload : JSON.stringify(payload);
  const response = await fetch(`${url}/${action}`, { method: "POST", body, signal: AbortSignal.timeout(20_000) });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.message);
  return answer;
}

export async function statusOf({ url }, name) {
  return (await fetch(`${url}/status/${encodeURIComponent(name)}`)).json();
}

/** Waits for a display's connection to be in this state, and returns its report. */
export function reaches(nodeRed, name, state) {
  return eventually(async () => {
    const status = await statusOf(nodeRed, name);
    assert.equal(status.state, state, status.error);
    return status;
  });
}
