import assert from "node:assert/strict";
import { hex, toHex } from "./support/bytes";
import { serialDisplay } from "./support/cable";
import { post, reaches, webhookFlow } from "./support/flows";
import { startNodeRed } from "./support/node-red";
import { handlesOn, stopAfterEach } from "./support/processes";
import { eventually, eventuallyEqual, eventuallyMatch } from "./support/wait";

const CD7220 = { model: "cd7220", emulation: "escpos" };
const P07303 = { model: "p07303", emulation: "escpos" };

const ACTIONS = {
  text: { type: "pole-text" },
  command: { type: "pole-command" },
  setup: { type: "pole-command", allowSetup: true },
  print: { type: "pole-printer" },
};

describe("direct commands and print jobs on a serial port", () => {
  const keep = stopAfterEach();

  async function connected(profile) {
    const display = keep(await serialDisplay(profile));
    const flows = webhookFlow({ till: { ...profile, path: display.path } }, ACTIONS);
    const nodeRed = keep(await startNodeRed({ flows }));
    await reaches(nodeRed, "till", "connected");
    return { display, nodeRed };
  }

  const printedBy = (display) =>
    Buffer.from(display.events.filter(({ kind }) => kind === "printer").flatMap(({ bytes }) => bytes));

  it("reads a stored glyph back from a P07303, and not what the display said before", async () => {
    const { display, nodeRed } = await connected(P07303);
    // "Set 1 Character", as another program would have sent it.
    display.emulator.write(hex("02 FD 55 02 41 12 34 56 78 80"));
    display.answer(hex("EE EE"));
    await post(nodeRed, "text", "Milk");

    const { bytes, reply } = await post(nodeRed, "command", { command: "readGlyph", code: 0x41 });
    assert.equal(toHex(bytes.data), "02 FD 55 03 41");
    assert.equal(toHex(reply.data), "12 34 56 78 80");
  });

  it("times a read-back out, and still notices an unplug afterwards", async () => {
    const { display, nodeRed } = await connected(P07303);
    display.mute = true;
    await assert.rejects(post(nodeRed, "command", { command: "readGlyph", code: 0x41 }), /readGlyph timed out.*TXD/);
    await post(nodeRed, "text", "Milk");
    await display.shows(["Milk", ""]);

    await display.unplug();
    await reaches(nodeRed, "till", "disconnected");
    await display.plug();
    await display.shows(["Milk", ""], 2000);
  });

  it("follows setBaudRate, also after a replug, and only with allowSetup", async () => {
    const { display, nodeRed } = await connected(CD7220);
    const setBaudRate = { command: "setBaudRate", baudRate: 19200 };
    await assert.rejects(post(nodeRed, "command", setBaudRate), /needs allowSetup/);
    assert.equal(await display.baudRate(), 9600);

    await post(nodeRed, "setup", setBaudRate);
    const stored = () => display.events.filter((event) => event.stored).map(({ bytes }) => toHex(bytes));
    // 5.1 of the CD7220's manual.
    await eventuallyEqual(stored, ["02 05 42 37 03"]);
    assert.equal(await display.baudRate(), 19200);
    assert.equal(handlesOn(nodeRed.pid, display.device()), 1);
    await eventuallyMatch(nodeRed.log, /\[warn\].*change the config node to baudRate 19200/);
    await post(nodeRed, "text", "Faster");
    await display.shows(["Faster", ""]);

    await display.unplug();
    await display.plug();
    await display.shows(["Faster", ""], 2000);
    assert.equal(await display.baudRate(), 19200);
  });

  it("prints a job whole between display updates, and then catches up", async () => {
    const { display, nodeRed } = await connected(CD7220);
    const lines = Array.from({ length: 40 }, (_, index) => `Receipt line ${index + 1}`.padEnd(31) + "\n");
    // ESC @ and GS V are for the printer, and would clear or garble the glass.
    const receipt = Buffer.concat([hex("1B 40"), Buffer.from(lines.join("")), hex("1D 56 00")]);
    await post(nodeRed, "text", "TO PAY\t9.49");

    const printing = post(nodeRed, "print", receipt);
    await eventually(() => assert.ok(printedBy(display).length > 0));
    for (const text of ["PAID\t10.00", "CHANGE\t0.51"]) await post(nodeRed, "text", text);
    assert.equal((await printing).outcome, "sent");
    await display.shows(["CHANGE          0.51", ""]);
    assert.equal(toHex(printedBy(display)), toHex(receipt));
  });

  it("fails a job that an unplug cuts short, and does not print it again", async () => {
    const { display, nodeRed } = await connected(CD7220);
    await post(nodeRed, "text", "Milk");
    const failed = assert.rejects(post(nodeRed, "print", "Receipt\n".repeat(2000)), /\d+ of \d+ bytes/);
    await eventually(() => assert.ok(printedBy(display).length > 0));
    await display.unplug();
    await failed;

    await display.plug();
    await display.shows(["Milk", ""], 2000);
    assert.equal(printedBy(display).length, 0);
  });
});
