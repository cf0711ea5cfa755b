import assert from "node:assert/strict";
import { renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { serialDisplay } from "./support/cable";
import { post, reaches, statusOf, webhookFlow } from "./support/flows";
import { startNodeRed } from "./support/node-red";
import { freePort, handlesOn, launch, listening, stopAfterEach, tempFolder } from "./support/processes";
import { eventually, eventuallyEqual } from "./support/wait";

const PROFILE = { model: "cd7220", emulation: "escpos" };
// With no refresh, only the reconnect itself can put the screen right.
const SETTINGS = { ...PROFILE, refresh: 0 };
const RETURN_DEADLINE = 2000;
/** Long enough for the tries to have backed off as far as they go. */
const LONG_ABSENCE = 3000;

describe("a display that goes away and returns", () => {
  const keep = stopAfterEach();

  async function showing(text, connection, display) {
    const flows = webhookFlow(
      { till: { ...SETTINGS, ...connection } },
      { text: { type: "pole-text" }, brightness: { type: "pole-brightness" } },
    );
    const nodeRed = keep(await startNodeRed({ flows }));
    await post(nodeRed, "text", text);
    await display.shows([text, ""]);
    return nodeRed;
  }

  describe("on a serial port", () => {
    it("gets its text, drawn glyphs and brightness back after a long absence with no message", async () => {
      const display = keep(await serialDisplay(PROFILE));
      const nodeRed = await showing("Tea", { path: display.path }, display);
      await post(nodeRed, "text", "Çay\t45 ₺");
      await post(nodeRed, "brightness", "2");
      await eventuallyEqual(() => display.read().brightness, 2);
      const before = display.read();
      assert.ok(before.cells[0][19].dots, "the lira sign is a drawn glyph");

      await display.unplug();
      await reaches(nodeRed, "till", "disconnected");
      await sleep(LONG_ABSENCE);
      await display.plug();
      const looks = ({ lines, brightness, cells }) => ({ lines, brightness, lira: cells[0][19].dots });
      await eventuallyEqual(() => looks(display.read()), looks(before), RETURN_DEADLINE);
    });

    it("is right after each of ten unplugs in the middle of a burst", async () => {
      const display = keep(await serialDisplay(PROFILE));
      const nodeRed = await showing("Ready", { path: display.path }, display);
      for (let round = 1; round <= 10; round++) {
        const burst = ["Wholegrain sandwich loaf, sliced", "Sparkling water"].map((text) =>
          post(nodeRed, "text", text),
        );
        await Promise.race(burst);
        await display.unplug();
        await Promise.all(burst);
        await post(nodeRed, "text", `Round ${round}`);
        await display.plug();
        await display.shows([`Round ${round}`, ""], RETURN_DEADLINE);
      }
      assert.equal((await statusOf(nodeRed, "till")).counters.reconnects, 10);
    });

    for (const oldOne of ["gone", "still there"]) {
      it(`is followed to another port number, with the old port ${oldOne}`, async () => {
        const [first, second] = [keep(await serialDisplay(PROFILE)), keep(await serialDisplay(PROFILE))];
        const path = join(tempFolder("by-id"), "usb-display");
        const oldDevice = first.device();
        symlinkSync(oldDevice, path);
        const nodeRed = await showing("Milk", { path }, first);

        if (oldOne === "gone") await first.unplug();
        // As udev does it.
        symlinkSync(second.device(), `${path}.new`);
        renameSync(`${path}.new`, path);
        await second.shows(["Milk", ""], RETURN_DEADLINE);
        await eventuallyEqual(() => handlesOn(nodeRed.pid, oldDevice), 0);
      });
    }
  });

  describe("behind ser2net", () => {
    async function startSer2net(port, path) {
      const folder = tempFolder("ser2net");
      const config = join(folder, "ser2net.yaml");
      writeFileSync(
        config,
        `connection: &display\n  accepter: tcp,127.0.0.1,${port}\n  connector: serialdev(nouucplock),${path},9600n81,local\n`,
      );
      const server = keep(launch("ser2net", ["-n", "-c", config]));
      await eventually(() => assert.ok(listening(port), server.output()));
      return server;
    }

    for (const signal of ["SIGTERM", "SIGKILL"]) {
      it(`is right once the server, ended by ${signal}, has restarted`, async () => {
        const display = keep(await serialDisplay(PROFILE));
        const port = await freePort();
        const server = await startSer2net(port, display.path);
        const nodeRed = await showing("Before", { host: "127.0.0.1", port }, display);

        await server.stop(signal);
        display.powerCycle();
        await reaches(nodeRed, "till", "disconnected");
        for (const text of ["1.00", "2.00", "3.00"]) assert.equal((await post(nodeRed, "text", text)).outcome, "held");
        await sleep(LONG_ABSENCE);
        await startSer2net(port, display.path);
        await display.shows(["3.00", ""], RETURN_DEADLINE);
        assert.doesNotMatch(display.bytes().toString("latin1"), /[12]\.00|Before/);
      });
    }

    it("is right once the server's own port has returned, and does not flood the log meanwhile", async () => {
      const display = keep(await serialDisplay(PROFILE));
      const port = await freePort();
      await startSer2net(port, display.path);
      const nodeRed = await showing("Before", { host: "127.0.0.1", port }, display);

      await display.unplug();
      await post(nodeRed, "text", "After");
      // ser2net accepts each connection and closes it at once.
      await eventually(() => assert.match(nodeRed.log(), /keeps closing as soon as it opens/));
      const logged = nodeRed.log();
      const { reconnects } = (await statusOf(nodeRed, "till")).counters;
      await eventually(async () => assert.ok((await statusOf(nodeRed, "till")).counters.reconnects > reconnects + 2));
      assert.equal(nodeRed.log(), logged);

      await display.plug();
      await display.shows(["After", ""], RETURN_DEADLINE);
      await eventually(() => assert.match(nodeRed.log().slice(logged.length), /\] connected/));
    });
  });
});
