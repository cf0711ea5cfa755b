import assert from "node:assert/strict";
import { open } from "../support/rig";

describe("layers", () => {
  it("covers a sale with an alert for 3 s, and brings the sale back as it now stands", async () => {
    const rig = await open();
    await rig.text("Sum\t1.00\nsecond line");
    await rig.text({ text: "Card declined", layer: "alert" });
    assert.equal((await rig.post("text", "Sum\t2.00", { line: 1 })).outcome, "held");
    await rig.wait(2900);
    assert.deepEqual([rig.trimmed, rig.display.status().layer], [["Card declined", ""], "alert"]);
    await rig.wait(200);
    assert.deepEqual([rig.trimmed, rig.display.status().layer], [["Sum             2.00", "second line"], "main"]);
  });

  it("keeps an alert with duration 0 until it is emptied, and takes a space for content", async () => {
    const rig = await open({ welcome: "Hello" });
    await rig.text({ text: " ", layer: "alert", duration: 0 });
    await rig.wait(60_000);
    assert.deepEqual(rig.trimmed, ["", ""]);
    assert.equal((await rig.text("", { layer: "alert" })).outcome, "sent");
    assert.deepEqual(rig.trimmed, ["       Hello", ""]);
  });

  it("removes after a duration only what is left of that message", async () => {
    const rig = await open();
    await rig.text({ text: "one two\nthree", duration: 5 });
    await rig.text({ text: "NEW", line: 1, column: 5, width: 3 });
    await rig.wait(5100);
    assert.deepEqual(rig.trimmed, ["    NEW", ""]);
  });

  it("shows the welcome on the idle lines that hold nothing else", async () => {
    const rig = await open({ welcome: "Corner Shop\nOpen till 8" });
    assert.deepEqual(rig.trimmed, ["    Corner Shop", "    Open till 8"]);
    await rig.text({ text: "Pears 2 for 1", line: 2, layer: "idle" });
    assert.deepEqual(rig.trimmed, ["    Corner Shop", "Pears 2 for 1"]);
  });

  it("empties main idleAfter the last message to it, whatever other layers get", async () => {
    const rig = await open({ welcome: "Hello", idleAfter: "30" });
    await rig.text("A", { line: 1 });
    await rig.wait(20_000);
    await rig.text("B", { line: 2 });
    await rig.wait(20_000);
    await rig.text("", { layer: "idle" });
    assert.deepEqual(rig.trimmed, ["A", "B"]);
    await rig.wait(10_100);
    assert.deepEqual(rig.trimmed, ["       Hello", ""]);
  });

  it("lets a duration run out while the display is away", async () => {
    const rig = await open();
    await rig.text({ text: "Stale", duration: 2 });
    rig.device.unplug();
    await rig.wait(3000);
    rig.device.take();
    rig.device.replug();
    await rig.wait(2000);
    assert.deepEqual([rig.trimmed, rig.device.events.filter(({ kind }) => kind === "text")], [["", ""], []]);
  });

  it("sends nothing for a covered marquee or clock, and holds no timer for them", async () => {
    const rig = await open({ refresh: 0 });
    await rig.send("scroll", "Offers", { layer: "idle" });
    await rig.send("clock", {}, { layer: "idle", format: "HH:mm:ss" });
    await rig.text("Sale");
    rig.device.take();
    await rig.wait(60_000);
    assert.deepEqual([rig.device.take(), rig.clock.timers], ["", 0]);
  });

  it("holds only the refresh timer on a still screen", async () => {
    const rig = await open({ welcome: "Hello" });
    await rig.text({ text: "Gone soon", duration: 1, blink: true });
    await rig.wait(2000);
    assert.equal(rig.clock.timers, 1);
  });

  it("blinks one line from the host, and leaves the other lit", async () => {
    const rig = await open();
    await rig.text("Steady");
    await rig.text({ text: "Pay now", line: 2, blink: true });
    const seen = [];
    for (let step = 0; step < 3; step++) {
      seen.push(rig.trimmed);
      await rig.wait(520);
    }
    assert.deepEqual(seen, [
      ["Steady", "Pay now"],
      ["Steady", ""],
      ["Steady", "Pay now"],
    ]);
  });

  it("leaves blinking to the device when all that is lit blinks", async () => {
    const rig = await open();
    await rig.text({ text: "A", blink: true });
    assert.equal(rig.device.take(), "1F 45 10 0B 41");
    await rig.text("A");
    assert.equal(rig.device.take(), "1F 45 00");
  });

  it("reverses text and turns reverse off again", async () => {
    const rig = await open();
    await rig.text({ text: "AB", reverse: true });
    assert.equal(rig.device.take(), "0B 1F 72 01 41 42 1F 72 00");
    await rig.text("AB");
    assert.deepEqual(
      rig.device.glass.cells[0].filter(({ reverse }) => reverse),
      [],
    );
  });

  it("scrolls a line that is too long, beside a price that stays", async () => {
    const rig = await open();
    await rig.text({ text: "Wholegrain sandwich loaf\t12.40\nShort", overflow: "scroll" });
    await rig.wait(800);
    assert.deepEqual(rig.trimmed, ["Wholegrain san 12.40", "Short"]);
    await rig.wait(2050);
    assert.deepEqual(rig.trimmed, [" sandwich loaf 12.40", "Short"]);
    await rig.wait(3600);
    assert.deepEqual(rig.trimmed, ["Wholegrain san 12.40", "Short"]);
  });
});
