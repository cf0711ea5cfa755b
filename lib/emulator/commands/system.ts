import { type Animation, plainRow, slides, still } from "../animations";
import type { Device } from "../device";
import type { Command, Table } from "../profile";
import { type Check, CR, oneOf, takes } from "../syntax";
import type { DeviceState } from "../types";
import { cellsOf } from "./text";

export const initialize: Command = { name: "initialize", run: (device) => device.reset() };

export const selectPeripheral = (target: DeviceState["peripheral"]): Command => ({
  name: "selectPeripheral",
  routes: true,
  run: (device) => (device.peripheral = target),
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
  run: (device, args) => device.setAttention(args.slice(0, 2)),
});

/** No manual shows these screens. Each is assumed to stay until the next byte, and to leave the glass blank. */
const ownScreen = (name: string, animation: (device: Device) => Animation): Command => ({
  name,
  run(device) {
    device.clear();
    device.animate(animation(device));
  },
});

export const selfTest = ownScreen("selfTest", () => still("SELF TEST"));
export const showFirmware = ownScreen("showFirmware", () => still("FIRMWARE VERSION"));
export const runDemo = ownScreen("runDemo", (device) => {
  const lines = device.eeprom.demoText.map((line) => cellsOf(device, line));
  return slides([lines.some((line) => line.length > 0) ? lines : [plainRow("DEMO")]]);
});
