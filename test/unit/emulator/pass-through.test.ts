import assert from "node:assert/strict";
import { bytes, display, UPPER } from "./display";

describe("emulator: pass-through", () => {
  it("gives the printer all between two selections, near misses too", () => {
    const device = display("cd7220", "escpos").send("1B 3D 01 1B 40 'job' 1B 3D 00 1B 1B 3D 02 'a'").shows("a");
    assert.deepEqual(device.printed(), bytes("1B 40 'job' 1B 3D 00 1B"));
    assert.deepEqual(device.heard(), ["selectPeripheral", "printer", "selectPeripheral", "text"]);
  });

  it("shows and prints while both are selected", () => {
    const device = display("p07303", "escpos").send("1B 3D '3' 'a' 0A 'b' 1B 3D '2'").shows("a", " b");
    assert.deepEqual(device.printed(), bytes("'a' 0A 'b'"));
  });

  it("takes the selection in each model's own form", () => {
    const after = (model, source) => display(model, "escpos").send(source).state().peripheral;
    const models = ["cd5220", "cd7220", "p07303"];
    const outcomes = models.map((model) => `${after(model, "1B 3D 01")} ${after(model, "1B 3D 31")}`);
    assert.deepEqual(outcomes, ["printer printer", "printer display", "display printer"]);
  });

  it("selects in DSP800", () => {
    const device = display("cd5220", "dsp800").send("04 01 3D 31 17 'job' 04 04 01 3D 32 17 'a'").shows("a");
    assert.deepEqual(device.printed(), bytes("'job' 04"));
  });

  it("ends at the leading code in Noritake, which a reset keeps", () => {
    const device = display("pd2100", "noritake").send("06 03 04 1B 49 01 '!#' 02 03 03 04 02 'a'").shows("a");
    assert.deepEqual(device.printed(), bytes("'!#' 02 03"));
  });

  it("shows the leading code as text outside pass-through", () => {
    const device = display("pd2100", "futaba").send("'!#' 02").shows("!#");
    assert.deepEqual(device.heard(), ["text", "selectPeripheral"]);
  });

  it("loses what AEDEX traps, unless it is doubled", () => {
    assert.deepEqual(display("pd2100", "aedex").send("'a!b!#c'").printed(), bytes("'abc'"));
    const device = display("pd2100", "aedex").send("'a!!#1'").shows("");
    assert.deepEqual(device.printed(), bytes("'a!#1'"));
    assert.deepEqual(device.heard(), ["printer", "escape", "printer"]);
  });

  it("prints the character past an AEDEX limit", () => {
    assert.deepEqual(display("pd2100", "aedex").send(`'!#1${UPPER}!'`).shows(UPPER).printed(), bytes("'!'"));
  });

  it("is deaf after stop trapping, until the power goes", () => {
    const device = display("pd2100", "aedex").send("'!#7' 0D '!#1a' 0D").shows("");
    assert.deepEqual(device.printed(), bytes("'!#1a' 0D"));
    device.powerCycle();
    device.send("'!#1a' 0D").shows("a");
  });
});
