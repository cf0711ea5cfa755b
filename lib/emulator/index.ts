import { Device } from "./device";
import { readGlass } from "./glass";
import { findModel } from "./models";
import { Parser } from "./parser";
import { Reporter } from "./reporter";
import type { DeviceState, Emulator, EmulatorOptions } from "./types";

export type * from "./types";

function stateOf(device: Device, midCommand: boolean): DeviceState {
  const { page, country } = device.font;
  return {
    emulation: device.emulation,
    mode: device.screen.mode,
    stringMode: device.stringMode,
    peripheral: device.peripheral,
    codePage: page === "user" ? undefined : page,
    country: country === "user" ? "usa" : country,
    midCommand,
    attentionChanged: device.attention.some((byte, index) => byte !== device.profile.attention?.[index]),
    deaf: device.deaf,
  };
}

/** A display just switched on. Where a time is left out, the last one written stands. Throws for an unknown profile. */
export function createEmulator(options: EmulatorOptions): Emulator {
  const device = new Device(findModel(options), options);
  const parser = new Parser(device, options.onEvent && new Reporter(options.onEvent));
  return {
    write(bytes, now = device.now) {
      device.now = now;
      parser.write(bytes);
    },
    read: (now = device.now) => readGlass(device, now),
    state: () => stateOf(device, parser.midCommand),
    takeReply: () => device.reply.splice(0),
    powerCycle() {
      parser.abandon();
      device.powerUp();
    },
  };
}
