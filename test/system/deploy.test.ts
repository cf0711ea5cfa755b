import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { makeGlass, serialDisplay } from "./support/cable";
import { post, reaches, webhookFlow } from "./support/flows";
import { startNodeRed } from "./support/node-red";
import { handlesOn, stopAfterEach } from "./support/processes";
import { eventually, eventuallyEqual, eventuallyMatch } from "./support/wait";

const PROFILE = { model: "cd7220", emulation: "escpos" };

/** The folders that a process watches, as Linux lists them. */
function watchesOf(pid) {
  const folder = `/proc/${pid}/fdinfo`;
  return readdirSync(folder).flatMap((file) => readFileSync(`${folder}/${file}`, "latin1").match(/^inotify/gm) ?? []);
}

describe("deploying and stopping", () => {
  const keep = stopAfterEach();

  for (const type of ["full", "flows", "nodes"]) {
    it(`holds one handle and no stray listener after 30 deploys of type ${type}`, async () => {
      const display = keep(await serialDisplay(PROFILE));
      // Every other deploy changes the display; the ones between change only the nodes that use it.
      const flowsOf = (round) =>
        webhookFlow(
          { till: { ...PROFILE, path: display.path, settle: 10, welcome: `Welcome ${Math.floor(round / 2)}` } },
          { text: { type: "pole-text", name: `Text ${round}` }, scroll: { type: "pole-scroll", name: `Ad ${round}` } },
        );
      const nodeRed = keep(await startNodeRed({ flows: flowsOf(0) }));
      for (let round = 1; round <= 30; round++) {
        await post(nodeRed, "scroll", { text: "Fresh bread every morning", line: 2, speed: 20 });
        await nodeRed.deploy(flowsOf(round), type);
        // The other deploys come while the port is still being opened.
        if (round % 3 === 0) await reaches(nodeRed, "till", "connected");
      }

      await post(nodeRed, "text", { text: "Still here", line: 1 });
      await display.shows(["Still here", ""]);
      assert.equal(handlesOn(nodeRed.pid, display.device()), 1);
      assert.doesNotMatch(nodeRed.log(), /MaxListeners|\[error\]|is busy/);

      await nodeRed.deploy([], type);
      await eventuallyEqual(() => handlesOn(nodeRed.pid, display.device()), 0);
      await eventuallyEqual(() => watchesOf(nodeRed.pid), []);
    });
  }

  it("gives a whole screen to what a flow connection is wired to, and warns at no deploy", async () => {
    const glass = makeGlass(PROFILE);
    const server = createServer((socket) => socket.on("data", glass.write).on("error", () => {}));
    await once(server.listen(0, "127.0.0.1"), "listening");
    keep({ stop: () => server.close() });
    const onTab = { z: "tab", x: 0, y: 0 };
    const flowsOf = (wired, name = "") => [
      ...webhookFlow({ till: { ...PROFILE, connection: "flow", refresh: 0, welcome: "Remote" } }),
      ...["a", "b"].map((id) => ({
        ...{ id, name, type: "pole-status", display: "till-display", ...onTab },
        wires: [[], id === wired ? ["far"] : []],
      })),
      { id: "far", type: "tcp out", beserver: "client", host: "127.0.0.1", port: server.address().port, ...onTab },
    ];
    const nodeRed = keep(await startNodeRed({ flows: flowsOf("none") }));
    await eventuallyMatch(nodeRed.log, /connected to 127/);
    const shows = () => eventuallyEqual(() => glass.read().lines[0].trim(), "Remote");
    for (const flows of [flowsOf("a"), flowsOf("b"), flowsOf("b", "Renamed")]) {
      glass.powerCycle();
      await nodeRed.deploy(flows, "nodes");
      await shows();
    }
    for (const type of ["flows", "full"]) {
      await nodeRed.deploy(flowsOf("a", type), type);
      await reaches(nodeRed, "till", "connected");
    }
    assert.doesNotMatch(nodeRed.log(), /\[(warn|error)\] \[pole-/);
  });

  it("gives a goodbye of 40 characters its time at 2400 baud before the port closes", async () => {
    const goodbye = ["This till is closed.", "Please use till two."];
    const display = keep(await serialDisplay(PROFILE));
    const till = { ...PROFILE, path: display.path, baudRate: 2400, goodbye: goodbye.join("\n") };
    const nodeRed = keep(await startNodeRed({ flows: webhookFlow({ till }) }));
    await reaches(nodeRed, "till", "connected");
    await post(nodeRed, "text", "0");
    await display.shows(["0", ""]);

    // A pseudo-terminal takes bytes at once, so the proof is how long the port stays open.
    const asked = performance.now();
    const deployed = nodeRed.deploy([]);
    await eventually(() => assert.equal(handlesOn(nodeRed.pid, display.device()), 0));
    const open = performance.now() - asked;
    await deployed;
    await display.shows(goodbye);
    assert.ok(open >= (40 * 10 * 1000) / 2400, `the port closed after ${open} ms`);
  });

  const STOPS = [
    ["leaves the goodbye", { goodbye: "Till closed\nPlease use till two." }, ["Till closed", "Please use till two."]],
    ["clears the screen", {}, ["", ""]],
    ["keeps the screen with keepOnStop", { keepOnStop: true, goodbye: "Till closed" }, ["Milk", ""]],
  ];
  for (const [behaviour, settings, lines] of STOPS) {
    it(`${behaviour} when Node-RED is told to stop`, async () => {
      const display = keep(await serialDisplay(PROFILE));
      const till = { ...PROFILE, path: display.path, baudRate: 2400, ...settings };
      const nodeRed = keep(await startNodeRed({ flows: webhookFlow({ till }) }));
      await post(nodeRed, "text", "Milk");
      await display.shows(["Milk", ""]);

      assert.equal(await nodeRed.stop(), 0);
      await eventuallyEqual(() => display.read().lines.map((line) => line.trim()), lines);
    });
  }
});
