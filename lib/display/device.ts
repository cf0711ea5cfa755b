import { InputError } from "../common/errors";
import { bytesOf, type Profile } from "../devices";
import type { Target } from "../planner";
import { type Repertoire, repertoireOf } from "../text";
import type { Settings } from "./settings";

/** A profile with the settings that narrow it: all that is known of the hardware. */
export interface Device extends Target {
  repertoire: Repertoire;
  dataBits: number;
}

function build({ fonts, update }: Settings, profile: Profile, dataBits: number): Device {
  const repertoire = repertoireOf(profile, { ...fonts, dataBits });
  const brightest = bytesOf(profile.commands.setBrightness, { level: 4 });
  const dims = brightest.length > 0 && brightest.every((byte) => byte < 2 ** dataBits);
  return { profile, repertoire, glyphs: repertoire.glyphs, update, dims, dataBits };
}

/** Throws an InputError that names the setting which does not suit the profile. */
export function deviceOf(settings: Settings): Device {
  return build(settings, settings.profile, settings.line.dataBits);
}

/** The device after a stored setting has changed it. Font settings that no longer suit it fall back to `auto`. */
export function changedDevice(settings: Settings, profile: Profile, dataBits: number): Device {
  try {
    return build(settings, profile, dataBits);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return build({ ...settings, fonts: {} }, profile, dataBits);
  }
}

/** For errors: "cd7220 in escpos". */
export function titleOf({ profile }: Device): string {
  return `${profile.model} in ${profile.emulation}`;
}

/** What to tell a user who asks for a brightness that the device cannot give, if this is one. */
export function dimmingWarning(device: Device, level: number): string | undefined {
  return level > 0 && level < 4 && !device.dims
    ? `${titleOf(device)} cannot dim, so it stays at full brightness`
    : undefined;
}
