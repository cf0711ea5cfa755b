import assert from "node:assert/strict";
import stored from "../fixtures/flows/every-property-1.json";
import { useFlows } from "../support/flow";

describe("a stored flow that sets every property of every node", () => {
  const load = useFlows();
  let flow, device;
  const send = (id, input, wait = 300) => flow.send(id, { input }, wait);
  const lines = () => device.lines.map((line) => line.trimEnd());

  beforeEach(async () => {
    flow = await load(
      stored.filter(({ type }) => type !== "tab").map((node) => (node.z ? { ...node, z: "tab" } : node)),
    );
    device = flow.devices.pole;
    await flow.wait(500);
  });
  afterEach(() => assert.deepEqual([flow.errors(), stored.flatMap(({ id }) => flow.complaints(id))], [[], []]));

  it("opens its display as it says, and reports", async () => {
    assert.deepEqual(device.line, { baudRate: 19200, dataBits: 8, parity: "even", stopBits: 2, flowControl: "dsr" });
    assert.deepEqual([lines(), device.glass.brightness], [["     Willkommen", "      im Laden"], 3]);
    assert.match(device.take(), /1B 52 00 1B 74 13/);
    assert.deepEqual(flow.take("reports").at(-1).payload.lines, device.lines);
    await flow.deploy([], "full");
    assert.deepEqual(lines(), ["Geschlossen", ""]);
  });

  it("shows its text", async () => {
    await send("text", 1.5);
    assert.deepEqual(
      [lines(), device.glass.cells[1][11].reverse, device.glass.blinking[1]],
      [["", "       1,500"], true, true],
    );
    await flow.wait(2000);
    assert.equal(lines()[0], "     Willkommen");
  });

  it("shows its sale, with its drawn character", async () => {
    await send("sale", { name: "⚑", price: 150, total: 250 });
    assert.deepEqual([device.glass.cells[0][0].dots[1], lines()[1]], [0x11, "Sum            £2.50"]);
    await send("sale", { event: "end" });
    assert.equal(lines()[0], "       Cheers");
    await flow.wait(1000);
    assert.equal(lines()[0], "     Willkommen");
  });

  it("runs its clock and its marquee", async () => {
    await send("clock", "start");
    await send("scroll", "Neu");
    assert.deepEqual(lines(), ["jeu. 21:00", "Neu".padStart(20)]);
    await flow.wait(4000);
    assert.equal(flow.take("finished").length, 1);
  });

  it("dims, commands and prints", async () => {
    await send("brightness", 50);
    assert.deepEqual([device.glass.brightness, device.glass.blinking[0]], [2, true]);
    device.take();
    await send("command", 0);
    await send("command", { command: "raw", hex: "0B" });
    await send("command", { command: "storeGlyphs" });
    assert.equal(device.take(), "1F 24 07 02 0B 1F 73 01");
    await send("printer", "€", 1000);
    assert.deepEqual([...device.printed], [0xd5]);
  });
});
