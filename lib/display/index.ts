export type { LoggedBytes } from "./byte-log";
export type { Definition } from "./characters";
export { type Device, deviceOf, titleOf } from "./device";
export { commandOf, type DirectCommand } from "./direct";
export { type Change, type Commit, Display, type DisplayOptions, type Status } from "./display";
export type { LinkCommand } from "./jobs";
export type { Result } from "./outcomes";
export { nameOf, readSettings, type Settings } from "./settings";
