export type { LoggedBytes } from "./byte-log";
export type { Definition } from "./characters";
export { type Device, deviceOf, dimmingWarning, titleOf } from "./device";
export type { DirectCommand } from "./direct";
export { type Change, type Commit, Display, type DisplayOptions, type Status } from "./display";
export type { LinkCommand } from "./jobs";
export type { Result } from "./outcomes";
export { nameOf, portOf, readSettings, type Settings } from "./settings";
