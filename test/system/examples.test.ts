import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { serialDisplay } from "./support/cable";
import { reaches, statusOf, webhookFlow } from "./support/flows";
import { startMosquitto } from "./support/mosquitto";
import { startNodeRed } from "./support/node-red";
import { PACKAGE_NAME, ROOT } from "./support/package";
import { run, stopAfterEach } from "./support/processes";
import { serveTill } from "./support/till";
import { eventually, eventuallyEqual, eventuallyMatch } from "./support/wait";

const EXAMPLES = readdirSync(join(ROOT, "examples")).map((file) => file.replace(/\.json$/, ""));

/** Answers for any display by name. Its status node has a display of its own, so it takes no bytes from an example. */
const PROBE = webhookFlow({ probe: {} }, {});

describe("the examples", () => {
  const keep = stopAfterEach();
  const tried = new Set();

  /** Imports examples as the editor's menu serves them. `displays` has changes to their displays, by name. */
  async function open(names, { env = {}, displays = {} } = {}) {
    const broker = keep(await startMosquitto());
    const till = keep(await serveTill());
    const nodeRed = keep(await startNodeRed({ env: { TILL_SECRET: undefined, ...env } }));
    const nodes = [];
    for (const name of [names].flat()) {
      const response = await fetch(`${nodeRed.adminUrl}library/examples/flows/${PACKAGE_NAME}/${name}`);
      assert.ok(response.ok, `${name} is not in the Import menu`);
      nodes.push(...(await response.json()));
    }
    for (const node of nodes) {
      if (node.type === "tcp in") node.port = till.port;
      if (node.type === "mqtt-broker") node.port = broker.port;
      if (node.type === "pole-display") Object.assign(node, displays[node.name]);
    }
    await nodeRed.deploy([...nodes, ...PROBE]);
    for (const { type, topic } of nodes) if (type === "mqtt in") await broker.subscribed(topic);

    const linesOf = async (display) => (await statusOf(nodeRed, display)).lines;
    return {
      nodeRed,
      nodes,
      broker,
      till,
      linesOf,
      shows: (display, lines) =>
        eventuallyEqual(
          () => linesOf(display),
          lines.map((line) => line.padEnd(20)),
        ),
      async press(button) {
        const { id } = nodes.find(({ type, name }) => type === "inject" && name === button);
        assert.ok((await fetch(`${nodeRed.adminUrl}inject/${id}`, { method: "POST" })).ok);
      },
    };
  }

  function example(name, behaviour, test, options = () => ({})) {
    tried.add(name);
    it(`${name}: ${behaviour}`, async () => {
      const chosen = await options();
      const opened = await open(name, chosen);
      await test({ ...opened, ...chosen });
      assert.doesNotMatch(opened.nodeRed.log(), /\[error\]/);
    });
  }

  /** Gives one of an example's displays a real port, as a user would, to see what the virtual one does not report. */
  const onPort = (name) => async () => {
    const display = keep(await serialDisplay({ model: "cd7220", emulation: "escpos" }));
    return { display, displays: { [name]: { connection: "serial", path: display.path } } };
  };

  example("01 Hello", "greets, shows prices, and lifts an alert", async ({ shows, press }) => {
    const prices = ["Crème brûlée  4,20 €", "Espresso      1,80 €"];
    await shows("Hello", ["Hello, shop!", ""]);
    await press("A price");
    await shows("Hello", prices);
    await press("An alert");
    await shows("Hello", ["   Card declined", ""]);
    await shows("Hello", prices);
    await press("Clear");
    await shows("Hello", ["", ""]);
  });

  async function curl({ url }, secret, body, ...more) {
    // With a semicolon, curl sends the header empty.
    const header = secret === undefined ? [] : ["-H", secret ? `X-Till-Secret: ${secret}` : "X-Till-Secret;"];
    const args = ["-s", "--noproxy", "*", "-m", "15", "-w", "\n%{http_code}", ...header, ...more, "-d", body];
    const [answer, code] = (await run("curl", [...args, `${url}/till`])).split("\n");
    return { code: Number(code), ...JSON.parse(answer) };
  }
  const ITEM = '{"name": "Salt & 50% oil", "price": 4.20, "total": 9.49}';

  example(
    "02 Till by webhook",
    "shows what curl posts, and answers 401 to a wrong secret and 400 to a bad body",
    async ({ nodeRed, shows, linesOf }) => {
      const lines = ["Salt & 50% oil €4.20", "TOTAL          €9.49"];
      await shows("Webhook till", ["      Welcome", ""]);
      assert.deepEqual(await curl(nodeRed, "open sesame", ITEM), { code: 200, outcome: "sent", lines });
      assert.deepEqual(await linesOf("Webhook till"), lines);

      for (const secret of [undefined, "", "open", "OPEN SESAME"])
        assert.equal((await curl(nodeRed, secret, '{"total": 1}')).code, 401);
      for (const body of ["", "{", "Milk", "{}", '{"event": "refund"}']) {
        const { code, error } = await curl(nodeRed, "open sesame", body, "-H", "Content-Type: application/json");
        assert.equal(code, 400);
        assert.match(error, /event/);
      }
      assert.deepEqual(await linesOf("Webhook till"), lines);

      await curl(nodeRed, "open sesame", '{"paid": 10, "change": 0.51}', "-H", "Content-Type: application/json");
      await shows("Webhook till", ["PAID          €10.00", "CHANGE         €0.51"]);
    },
    () => ({ env: { TILL_SECRET: "open sesame" } }),
  );

  example("02 Till by webhook", "lets nobody in until a secret is set on the tab", async ({ nodeRed, nodes }) => {
    for (const secret of [undefined, "", "undefined", "TILL_SECRET", "${TILL_SECRET}"])
      assert.equal((await curl(nodeRed, secret, ITEM)).code, 401);

    const withSecret = (value) => {
      nodes[0].env = [{ name: "TILL_SECRET", type: "str", value }];
      return nodeRed.deploy(nodes);
    };
    await withSecret("");
    assert.equal((await curl(nodeRed, "", ITEM)).code, 401);
    await withSecret("open sesame");
    assert.equal((await curl(nodeRed, "open sesame", ITEM)).code, 200);
  });

  example("03 Till by MQTT", "plays a sale through the broker", async ({ broker, shows, press }) => {
    await broker.publish("shop/till/sale", "not a sale");
    await broker.publish("shop/till/sale", '{"name": "Milk", "price": 1.29, "total": 1.29}');
    await shows("MQTT till", ["Milk           €1.29", "TOTAL          €1.29"]);
    for (const [button, ...lines] of [
      ["Item", "2x Rye bread   €4.20", "TOTAL          €4.20"],
      ["Discount", "Coupon        -€0.50", "TOTAL          €3.70"],
      ["Total", "TO PAY         €3.70", ""],
      ["Payment", "PAID           €5.00", "CHANGE         €1.30"],
      ["End", "     Thank you", ""],
    ]) {
      await press(button);
      await shows("MQTT till", lines);
    }
  });

  example("04 Many lanes from one topic", "sends each sale to its lane alone", async ({ shows, press }) => {
    await shows("Lane 3", ["       Lane 3", "        Open"]);
    for (const button of ["Tea at lane 9", "Milk at lane 1", "Butter at lane 3"]) await press(button);
    await shows("Lane 1", ["Milk           €1.29", "TOTAL          €1.29"]);
    await shows("Lane 3", ["Butter         €2.49", "TOTAL          €2.49"]);
    await shows("Lane 2", ["       Lane 2", "        Open"]);
    await press("Coffee at lane 2");
    await shows("Lane 2", ["Coffee         €5.99", "TOTAL          €5.99"]);
    await press("Tell the express lanes");
    await shows("Lane 1", [" Ten items or fewer", ""]);
    await shows("Lane 3", ["Butter         €2.49", "TOTAL          €2.49"]);
  });

  example("05 Remote display over MQTT", "shows the sender's screen at the far end", async ({ shows, press }) => {
    await shows("Remote far end", ["      Welcome", ""]);
    await press("A price");
    await shows("Remote far end", ["Crème brûlée  4,20 €", ""]);
    await press("Thanks");
    await shows("Remote far end", ["Thank you", "See you soon"]);
  });

  example("06 Idle promotions with a clock", "takes turns, and yields to a sale", async ({ linesOf, shows, press }) => {
    const screen = async () => (await linesOf("Promotions")).join("|");
    await eventuallyMatch(screen, /Fresh bread.*\| *\w{3} \d\d? \w{3,4} \d\d:\d\d *$/);
    await press("Scan an item");
    await shows("Promotions", ["Milk           €1.29", "TOTAL          €1.29"]);
    await press("End the sale");
    await eventuallyMatch(screen, /(Coffee: 2|on Sundays).*\|.*\d\d:\d\d/);
    await press("Stop promotions");
    await eventuallyMatch(screen, /^.*[A-Za-z].* \d\d:\d\d\| {20}$/);
    await press("Start promotions");
    await eventuallyMatch(screen, /Fresh bread/);
  });

  example(
    "07 Dimming at night",
    "starts dim in the small hours, and is bright by day",
    async ({ nodeRed, shows, press }) => {
      const brightness = async () => (await statusOf(nodeRed, "Night dimming")).brightness;
      await eventuallyEqual(brightness, 1);
      await press("Pretend it is noon");
      await eventuallyEqual(brightness, 4);
      await press("Pretend it is 23:00");
      await eventuallyEqual(brightness, 1);
      await shows("Night dimming", ["    Corner Shop", " Open day and night"]);
    },
    () => {
      // The zone in which it is now about 2:00. The sign of an Etc zone counts hours west.
      const west = ((new Date().getUTCHours() - 2 + 36) % 24) - 12;
      return { env: { TZ: `Etc/GMT${west < 0 ? "" : "+"}${west}` } };
    },
  );

  example("08 Scale", "changes the weight and leaves the labels", async ({ shows, press }) => {
    await shows("Scale", ["Apples     2.40 €/kg", "Weight"]);
    await press("Put apples on");
    await shows("Scale", ["Apples     2.40 €/kg", "Weight      0.375 kg"]);
    await press("Take them off");
    await shows("Scale", ["Apples     2.40 €/kg", "Weight      0.000 kg"]);
  });

  example("08 Scale", "never shows an old or wrong weight, and outlasts a partial deploy", async (opened) => {
    const { nodeRed, nodes, shows, press } = opened;
    const weighs = (text) => shows("Scale", ["Apples     2.40 €/kg", `Weight${text.padStart(14)}`]);
    await weighs("");
    await press("Overload it");
    await weighs("OVERLOAD");
    const button = nodes.find(({ name }) => name === "Put apples on");
    nodes.find(({ type }) => type === "pole-display").model = "p07303";
    for (const [reading, weight] of [
      ["ST,GS,+  0.83 lb\r\n", "0.83 lb"],
      ["ST,GS,  1 lb 4.0 oz", "-----"],
      ["ST,NT,-000375 G", "-375 g"],
      ["ST,GS,------kg", "-----"],
    ]) {
      button.payload = JSON.stringify([reading]);
      await nodeRed.deploy([...nodes, ...PROBE], "nodes");
      await press("Put apples on");
      await weighs(weight);
    }
  });

  example("09 Custom symbol", "shows the symbol in text", ({ shows }) =>
    shows("Symbols", ["☕ Coffee        1.80", "☕☕ Two for      3.00"]),
  );

  example(
    "09 Custom symbol",
    "sends the dots that were drawn, and new ones by message",
    async ({ display, press }) => {
      const row = (bits) => bits.toString(2).padStart(5, "0").replaceAll("0", ".").replaceAll("1", "#");
      const dots = () => display.read().cells[0][0].dots?.slice(0, 7).map(row);
      await eventuallyEqual(dots, [".#.#.", "#.#..", ".....", "#####", "###.#", "####.", "###.."]);
      await press("Empty the cup");
      await eventuallyEqual(dots, [".....", ".....", ".....", "#.###", "#.#.#", "#.##.", "###.."]);
    },
    onPort("Symbols"),
  );

  example("10 Receipt", "shows the payment, and thanks once it has printed", async ({ shows, press }) => {
    await shows("Receipt till", ["      Welcome", ""]);
    await press("Pay");
    await shows("Receipt till", ["PAID          €10.00", "CHANGE         €0.51"]);
    await shows("Receipt till", ["     Thank you", ""]);
  });

  example(
    "10 Receipt",
    "passes the receipt to the printer",
    async ({ display, press }) => {
      await display.shows(["      Welcome", ""]);
      display.events.length = 0;
      await press("Pay");
      await display.shows(["     Thank you", ""]);
      const printed = display.events.filter(({ kind }) => kind === "printer").flatMap(({ bytes }) => bytes);
      // In code page 437, è is 8A and î is 8C.
      const items = "2x Rye bread\t4.20\nCr\x8Ame fra\x8Cche\t5.29\n";
      const sums = "Total in EUR\t9.49\nPaid\t\t10.00\nChange\t\t0.51\n";
      assert.equal(Buffer.from(printed).toString("latin1"), `CORNER SHOP\n\n${items}\n${sums}\n\n\n`);
    },
    onPort("Receipt till"),
  );

  example(
    "10 Receipt",
    "ends the sale when the print job fails",
    async ({ nodeRed, display, press }) => {
      await display.shows(["      Welcome", ""]);
      await display.unplug();
      await reaches(nodeRed, "Receipt till", "disconnected");
      await press("Pay");
      await display.plug();
      await display.shows(["     Thank you", ""]);
      await display.shows(["      Welcome", ""]);
    },
    onPort("Receipt till"),
  );

  example("11 Offline alarm", "raises the alarm while the display is away", async ({ shows, press }) => {
    await shows("Back office", [" All tills are well", ""]);
    await press("Pull the cable");
    await shows("Back office", ["     Front till", "     is offline"]);
    await press("Pull the other cable");
    await shows("Back office", ["     Side till", "     is offline"]);
    await press("Plug that back in");
    await shows("Back office", ["     Front till", "     is offline"]);
    await press("Plug it back in");
    await shows("Back office", [" All tills are well", ""]);
  });

  example("16 Any till on any display", "follows the till, with an advert between sales", async (opened) => {
    const { shows, press, till } = opened;
    const advert = ["    Fresh bread", "   every morning"];
    await shows("Bridged till", advert);
    await press("Item");
    await shows("Bridged till", ["Rye bread       4.20", "TOTAL           4.20"]);
    await press("Pay and print");
    await shows("Bridged till", ["PAID            5.00", "CHANGE          0.80"]);
    await press("Greeting");
    await shows("Bridged till", advert);
    await till.send("\x0cMilk            1.19");
    await shows("Bridged till", ["Milk            1.19", ""]);
  });

  example("18 Whole store", "makes lanes from its sample file, and obeys its buttons", async ({ shows, press }) => {
    await press("Write a sample file");
    await shows("till-3", ["      Welcome", ""]);
    for (const button of ["Close till-2", "Send promotions", "Scan at till-1"]) await press(button);
    await shows("till-3", ["    Fresh bread", "   every morning"]);
    await shows("till-1", ["Milk           €1.29", "TOTAL          €1.29"]);
    await shows("till-2", ["    Lane closed", ""]);
    await press("Pay at till-1");
    await shows("till-1", ["PAID           €2.00", "CHANGE         €0.71"]);
    await press("Announce");
    await shows("till-2", ["    We close in", "     10 minutes"]);
    await press("Open till-2");
    await shows("till-2", ["    Fresh bread", "   every morning"]);
  });

  it("run side by side when all are imported", async () => {
    const { nodeRed, nodes, shows, press } = await open(EXAMPLES);
    for (const { name } of nodes.filter(({ type }) => type === "pole-display"))
      await eventually(async () => assert.equal((await statusOf(nodeRed, name)).state, "connected"));
    await shows("Hello", ["Hello, shop!", ""]);
    await press("Thanks");
    await shows("Remote far end", ["Thank you", "See you soon"]);
    assert.doesNotMatch(nodeRed.log(), /\[error\]/);
  });

  it("each have a test above, or in tills.test.ts", () => {
    const tills = readFileSync(join(__dirname, "tills.test.ts"), "utf8");
    assert.deepEqual(
      EXAMPLES.filter((name) => !tried.has(name) && !tills.includes(`open("${name}"`)),
      [],
    );
  });
});
