/** Software written by others for real displays, which checks the emulator's reading of the manuals. */
import Screen from "escpos-screen";
import assert from "node:assert/strict";
import { makeGlass, serialDisplay } from "./support/cable";
import { startLcdd } from "./support/lcdproc";
import { stopAfterEach } from "./support/processes";
import { eventuallyEqual } from "./support/wait";

const misread = ({ events }) => events.filter(({ kind }) => kind !== "command" && kind !== "text");

describe("the emulator, driven by lcdproc in AEDEX", () => {
  const keep = stopAfterEach();

  for (const model of ["cd7220", "p07303", "pd2100"]) {
    it(`shows a client's screens on model ${model}`, async () => {
      const display = keep(await serialDisplay({ model, emulation: "aedex" }));
      const tell = await startLcdd(keep, "serialPOS", {
        Device: display.path,
        Size: "20x2",
        Type: "AEDEX",
        Speed: 9600,
      });
      tell('widget_set sale item 1 1 "Sparkling water 0.89"', 'widget_set sale total 11 2 "TOTAL 9.49"');
      await display.shows(["Sparkling water 0.89", "          TOTAL 9.49"]);
      tell('widget_set sale item 3 1 "Tea"');
      await display.shows(["  Tea", "          TOTAL 9.49"]);
      // lcdproc sends the NUL that ends each of its C strings, and AEDEX passes it on to the printer.
      assert.deepEqual(
        misread(display)
          .flatMap(({ bytes }) => bytes)
          .filter((byte) => byte !== 0),
        [],
      );
    });
  }
});

describe("the emulator, driven by lcdproc as a BA63", () => {
  const keep = stopAfterEach();

  it("shows a client's screens", async () => {
    const display = keep(await serialDisplay({ model: "ba63", emulation: "nixdorf" }));
    const tell = await startLcdd(keep, "serialVFD", { Device: display.path, Size: "20x2", Type: 8, Speed: 9600 });
    tell('widget_set sale item 1 1 "Sparkling water 0.89"', 'widget_set sale total 11 2 "TOTAL 9.49"');
    await display.shows(["Sparkling water 0.89", "          TOTAL 9.49"]);
    tell('widget_set sale item 3 1 "Tea"', 'widget_set sale total 10 2 "TOTAL 12.49"');
    await display.shows(["  Tea", "         TOTAL 12.49"]);
    assert.deepEqual(misread(display), []);
  });
});

describe("the emulator, driven by lcdproc as a Matrix Orbital", () => {
  const keep = stopAfterEach();

  for (const [columns, lines] of [
    [20, 4],
    [16, 2],
    [40, 2],
  ]) {
    it(`shows a client's screens and bar on ${columns}x${lines}`, async () => {
      const widths = Array(lines).fill(columns);
      const display = keep(await serialDisplay({ model: "matrix-orbital", emulation: "matrix-orbital", widths }));
      const settings = { Device: display.path, Size: `${columns}x${lines}`, Type: "lcd", Speed: 19200 };
      const tell = await startLcdd(keep, "MtxOrb", settings);
      const shows = (first) =>
        eventuallyEqual(
          () => display.read().lines,
          [first, ...Array(lines - 2).fill(""), "TOTAL 9.49".padStart(columns)].map((line) => line.padEnd(columns)),
        );
      tell('widget_set sale item 1 1 "Sparkling water"', `widget_set sale total ${columns - 9} ${lines} "TOTAL 9.49"`);
      await shows("Sparkling water");
      // A bar three dots long is a downloaded glyph.
      tell('widget_set sale item 3 1 "Tea"', "widget_add sale bar hbar", `widget_set sale bar ${columns - 3} 1 3`);
      await shows(`${"  Tea".padEnd(columns - 4)}\ufffd`);
      assert.equal(display.read().cells[0][columns - 4].dots[3], 0b11100);
      assert.deepEqual([misread(display), display.read().cursor.visible], [[], false]);
    });
  }
});

describe("the emulator, driven by escpos-screen in ESC/POS", () => {
  for (const model of ["generic", "epson-dm-d", "cd5220", "cd7220", "p07303"]) {
    describe(`on model ${model}`, () => {
      let glass, screen;
      beforeEach(() => {
        glass = makeGlass({ model, emulation: "escpos" });
        screen = new Screen(glass, { encoding: "cp437" });
      });
      afterEach(() => assert.deepEqual(misread(glass), []));

      it("writes where the cursor was moved to", async () => {
        screen.text("Left over").clear().text("Café").move(17, 1).text("2.50").move(1, 2).text("TOTAL").flush();
        await glass.shows(["Café            2.50", "TOTAL"], 0);
        screen.moveHome().moveRight().moveDown().text("a").moveUp().moveLeft().text("b").flush();
        screen.moveMaxRight().text("c").moveBottom().text("d").flush();
        await glass.shows(["Cbfé            2.5c", "TaTAL              d"], 0);
        screen.move(9, 2).clearLine().text("Thanks").moveMaxLeft().text("t").flush();
        await glass.shows(["Cbfé            2.5c", "thanks"], 0);
      });

      it("wraps or scrolls as the mode says", async () => {
        const text = "A".repeat(20) + "B".repeat(20) + "CC";
        screen.overwrite().text(text).flush();
        await glass.shows(["CC" + "A".repeat(18), "B".repeat(20)], 0);
        screen.clear().verticalScroll().text(text).flush();
        await glass.shows(["B".repeat(20), "CC"], 0);
        screen.clear().horizontalScroll().text("0123456789ABCDEFGHIJKL").flush();
        await glass.shows(["23456789ABCDEFGHIJKL", ""], 0);
      });

      it("dims", () => {
        screen.brightness(2).flush();
        assert.equal(glass.read().brightness, 2);
      });
    });
  }
});
