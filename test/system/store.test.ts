/** Many lanes in a real Node-RED: the store example against Mosquitto, and a lane as a subflow. */
import assert from "node:assert/strict";
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { startMosquitto } from "./support/mosquitto";
import { startNodeRed } from "./support/node-red";
import { ROOT } from "./support/package";
import { launch, run, stopAfterEach, tempFolder } from "./support/processes";
import { tcpDisplay } from "./support/tcp-display";
import { eventually, eventuallyEqual } from "./support/wait";

const PROFILE = { model: "cd7220", emulation: "escpos" };
const EXAMPLE = readdirSync(join(ROOT, "examples")).find((file) => file.includes("Whole store"));
const shows = (display, screen) => eventuallyEqual(display.screen, screen);

describe("a whole store", () => {
  const keep = stopAfterEach();

  it("adds and removes lanes in the middle of sales, and keeps a closed lane closed", async () => {
    const broker = keep(await startMosquitto());
    const mqtt = ["-h", "127.0.0.1", "-p", String(broker.port)];
    const retain = (topic, message) => run("mosquitto_pub", [...mqtt, "-r", "-t", topic, "-m", message]);
    const heard = keep(launch("mosquitto_sub", [...mqtt, "-v", "-t", "store/lanes/+/health"]));
    await broker.subscribed("store/lanes/+/health");
    const health = (number) => {
      const payload = [...heard.output().matchAll(new RegExp(`/till-${number}/health (.*)\n`, "g"))].at(-1)?.[1];
      return payload?.startsWith("{") ? JSON.parse(payload) : payload;
    };

    const till = {};
    for (let number = 1; number <= 13; number++) till[number] = keep(await tcpDisplay(PROFILE));
    const file = join(tempFolder("store"), "lanes.csv");
    /** As a spreadsheet saves it. */
    function saveLanes(numbers, separator = ",") {
      const rows = numbers.map((number) => `till-${number} ,127.0.0.1,${till[number].port},,Ann`);
      writeFileSync(
        `${file}.new`,
        ['\ufeff"NAME", Host,Port,Groups,Cashier', ...rows, ",,,,", ""].join("\r\n").replaceAll(",", separator),
      );
      renameSync(`${file}.new`, file);
    }
    const twelve = Array.from({ length: 12 }, (_, index) => index + 1);
    saveLanes(twelve);

    const flows = JSON.parse(readFileSync(join(ROOT, "examples", EXAMPLE), "utf8"));
    flows.find(({ type }) => type === "mqtt-broker").port = broker.port;
    flows[0].env[0].value = file;
    let nodeRed = keep(await startNodeRed({ flows }));
    const { id: readNow } = flows.find(({ name }) => name === "Every 10 s");
    const { id: askNow } = flows.find(({ name }) => name === "Every 30 s");
    const press = (id) => fetch(`${nodeRed.adminUrl}inject/${id}`, { method: "POST" });
    const promote = (text) => retain("store/promotions", JSON.stringify([{ text }]));
    /** The promotions are retained, so one that shows means that Node-RED is at the broker again. */
    async function promoted(text) {
      await promote(text);
      await shows(till[13], `${text}|`);
    }

    for (const number of twelve) await shows(till[number], "Welcome|");
    for (const number of twelve) await eventuallyEqual(() => health(number)?.state, "connected");
    await promote("Fresh bread");
    for (const number of twelve) await shows(till[number], "Fresh bread|");

    const closed = till[2];
    // Not retained, so that only Node-RED's own memory can keep the lane closed.
    await broker.publish("store/lanes/till-2/closed", "true");
    await shows(closed, "Lane closed|");
    closed.screens.splice(0, Infinity, closed.screen());

    const selling = twelve.filter((number) => number !== 2 && number !== 12);
    const screenOf = (number, count) => `Item ${number}.${count} €1.00|TOTAL €${count}.00`;
    async function scan(count) {
      for (const number of selling) {
        const items = Array.from({ length: count }, (_, index) => ({ name: `Item ${number}.${index + 1}`, price: 1 }));
        await broker.publish(`store/lanes/till-${number}/cart`, JSON.stringify({ state: "open", total: count, items }));
      }
      for (const number of selling) await shows(till[number], screenOf(number, count));
    }
    await scan(1);
    for (const number of selling) till[number].screens.splice(0, Infinity, till[number].screen());
    saveLanes([...twelve.slice(0, 11), 13], ";");
    await Promise.all([scan(2), press(readNow)]);
    await shows(till[13], "Fresh bread|");
    await eventuallyEqual(() => [till[12].isOpen(), till[12].screen(), health(12)], [false, "|", "(null)"]);
    await eventuallyEqual(() => health(13)?.state, "connected");
    await scan(3);

    const { since } = health(1);
    await nodeRed.deploy(flows);
    await promoted("Coffee: 2 for 1");
    await scan(4);
    for (const number of selling) {
      const screens = [1, 2, 3, 4].map((count) => screenOf(number, count));
      assert.deepEqual([till[number].screens, till[number].connections], [screens, 1]);
    }
    const before = Date.now();
    await scan(5);
    await press(askNow);
    await eventually(() => assert.ok(Date.parse(health(1).lastMessage) >= before));
    assert.equal(health(1).since, since);

    await broker.publish("store/announcement", "We close soon");
    await shows(till[1], "We close soon|");
    await shows(till[1], screenOf(1, 5));
    await shows(closed, "Lane closed|");
    assert.deepEqual(closed.screens, ["Lane closed|", "We close soon|", "Lane closed|"]);
    assert.doesNotMatch(nodeRed.log(), /\[error\]/);
    assert.match(nodeRed.log(), /unknown columns, ignored: "Cashier"/);

    // With no file to read, the lanes can only come from memory.
    renameSync(file, `${file}.away`);
    for (const [signal, sale] of [
      ["SIGTERM", screenOf(1, 5)],
      ["SIGKILL", "Coffee: 2 for 1|"],
    ]) {
      nodeRed = keep(await nodeRed.restart(signal, () => [closed, till[1]].forEach((lane) => lane.powerCycle())));
      closed.screens.length = 0;
      await shows(closed, "Lane closed|");
      await shows(till[1], sale);
      assert.deepEqual(
        closed.screens.filter((screen) => screen !== "|" && screen !== "Lane closed|"),
        [],
      );
    }
    await promoted("Open on Sundays");
    assert.equal(closed.screen(), "Lane closed|");
    await broker.publish("store/lanes/till-2/closed", "false");
    await shows(closed, "Open on Sundays|");
    assert.equal(till[12].connections, 1);
  });

  it("runs a lane as a subflow, whose screens outlast an edit of the subflow and a restart", async () => {
    const tills = [keep(await tcpDisplay(PROFILE)), keep(await tcpDisplay(PROFILE))];
    const at = { x: 100, y: 100 };
    const flowsOf = (instances, textName = "") => [
      { id: "tab", type: "tab" },
      { id: "lane", type: "subflow", name: "Lane", in: [{ ...at, wires: [{ id: "text" }] }], out: [] },
      {
        ...{ id: "display", type: "pole-display", z: "lane", name: "${LANE}", host: "127.0.0.1", port: "${PORT}" },
        ...{ ...PROFILE, welcome: "Welcome", goodbye: "Bye", groups: "store", remember: true },
      },
      { id: "text", type: "pole-text", z: "lane", name: textName, display: "display", ...at, wires: [[]] },
      ...instances.flatMap((index) => [
        { id: `in${index}`, type: "inject", z: "tab", ...at, wires: [[`lane${index}`]] },
        {
          ...{ id: `lane${index}`, type: "subflow:lane", z: "tab", ...at, wires: [] },
          env: [
            { name: "LANE", type: "str", value: `Lane ${index}` },
            { name: "PORT", type: "num", value: String(tills[index].port) },
          ],
        },
      ]),
    ];
    let nodeRed = keep(await startNodeRed({ flows: flowsOf([0, 1]) }));
    function send(index, payload) {
      const body = JSON.stringify({
        __user_inject_props__: [{ p: "payload", v: JSON.stringify(payload), vt: "json" }],
      });
      const headers = { "Content-Type": "application/json" };
      return fetch(`${nodeRed.adminUrl}inject/in${index}`, { method: "POST", headers, body });
    }
    await send(0, { text: "Lane closed", notice: "closed" });
    await shows(tills[0], "Lane closed|");
    tills[0].screens.splice(0, Infinity, tills[0].screen());
    for (const type of ["nodes", "flows", "full"]) {
      await nodeRed.deploy(flowsOf([0, 1], type), type);
      await send(1, [type]);
      await shows(tills[1], `${type}|`);
    }
    assert.deepEqual([tills[0].screens, ...tills.map(({ connections }) => connections)], [["Lane closed|"], 1, 1]);

    nodeRed = keep(await nodeRed.restart("SIGTERM", () => tills[0].powerCycle()));
    await shows(tills[0], "Lane closed|");
    await nodeRed.deploy(flowsOf([1], "full"), "nodes");
    await eventuallyEqual(() => [tills[0].screen(), tills[0].isOpen(), tills[1].screen()], ["Bye|", false, "full|"]);
    assert.doesNotMatch(nodeRed.log(), /\[(error|warn)\] \[pole/);
  });
});
