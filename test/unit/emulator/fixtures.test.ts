/** The emulators against the literal bytes of each manual, with no encoder in between. */
import assert from "node:assert/strict";
import epson from "../../fixtures/profiles/epson-dm-d";
import { display } from "./display";

const MODELS = "ba63 ba66 ibm-surepos ncr-5972 bixolon posiflex-pd2600 logic-controls-ldx matrix-orbital led8".split(
  " ",
);
const DM_D110 = epson.escpos.filter(([section]) => section === "DM-D110");
const OPENINGS = { "ibm-surepos": "00 01" };

function checkRow(model, emulation, [, wanted, hex]) {
  const { command, column, line, level, codePage, country, pattern, code, lamp } = wanted;
  const device = display(model, emulation).send(OPENINGS[model] ?? "");
  device.events.length = 0;
  device.send(command === "endMacro" ? `${hex} ${hex}` : hex);
  const [label, heard] = [JSON.stringify(wanted), device.heard()];
  assert.ok(heard.includes(command === "write" ? "text" : command), label);
  assert.ok(!heard.includes("unknown") && !heard.includes("ignored") && !device.state().midCommand, label);

  const { cursor, brightness, lamps } = device.read();
  if (command === "moveCursor") assert.deepEqual([cursor.column, cursor.line], [column, line], label);
  if (level) assert.equal(device.send(model === "ncr-5972" ? "1B 05" : "").read().brightness, level, label);
  else if (command === "displayOff") assert.equal(brightness, 0);
  if (codePage && codePage !== "user") assert.equal(device.state().codePage, codePage, label);
  if (country) assert.equal(device.state().country, country, label);
  if (lamp) assert.deepEqual(lamps, lamp === "none" ? [] : [lamp]);
  if (pattern) {
    device.send(`${emulation === "escpos" ? "1B 25 01" : ""} ${code.toString(16)}`);
    assert.deepEqual(device.drawing().slice(0, pattern.length), pattern, label);
  }
}

describe("emulator: each row of a fixture has its meaning", () => {
  for (const model of MODELS) {
    it(model, () => {
      for (const [emulation, rows] of Object.entries(module.require(`../../fixtures/profiles/${model}`).default))
        for (const row of rows) checkRow(model, emulation, row);
    });
  }

  it("epson-dm-d", () => DM_D110.forEach((row) => checkRow("epson-dm-d", "escpos", row)));
});
