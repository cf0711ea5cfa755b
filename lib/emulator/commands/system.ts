import { type Animation, plainRow, slides, still } from "../animations";
import type { Machine } from "../machine";
import type { Command, Table } from "../profile";
import { type Check, CR, oneOf, takes } from "../syntax";
import type { DeviceState } from "../types";
import { cellsOf } from "./text";

export const initialize: Command = { name: "initialize", run: (machine) => machine.reset() };

export const selectPeripheral = (target: DeviceState["peripheral"]): Command => ({
  name: "selectPeripheral",
  routes: true,
  run: (machine) => (machine.peripheral = target),
});

export const BINARY_PERIPHERALS: Table = {
  "1B 3D 01": selectPeripheral("printer"),
  "1B 3D 02": selectPeripheral("display"),
  "1B 3D 03": selectPeripheral("both"),
};

export const DIGIT_PERIPHERALS: Table = {
  "1B 3D 31": selectPeripheral("printer"),
  "1B 3D 32": selectPeripheral("display"),
  "1B 3D 33": selectPeripheral("both"),
};

/** Two bytes and CR. */
export const setAttentionCode = (byte: Check): Command => ({
  name: "setAttentionCode",
  syntax: takes(byte, byte, oneOf(CR)),
  run: (machine, args) => (machine.attention = args.slice(0, 2)),
});

/** No manual shows these screens. Each is assumed to stay until the next byte, and to leave the glass blank. */
const ownScreen = (name: string, animation: (machine: Machine) => Animation): Command => ({
  name,
  run(machine) {
    machine.clear();
    machine.animate(animation(machine));
  },
});

export const selfTest = ownScreen("selfTest", () => still("SELF TEST"));
export const showFirmware = ownScreen("showFirmware", () => still("FIRMWARE VERSION"));
export const runDemo = ownScreen("runDemo", (machine) => {
  const lines = machine.eeprom.demoText.map((line) => cellsOf(machine, line));
  return slides([lines.some((line) => line.length > 0) ? lines : [plainRow("DEMO")]]);
});
