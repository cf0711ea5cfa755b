export type { Action, ActionReader, Sender } from "./action";
export { readBrightness } from "./brightness";
export { readChar } from "./char";
export { readClock } from "./clock";
export { LINK_COMMANDS, readCommand } from "./command";
export { readPrint } from "./printer";
export { readSale } from "./sale";
export { readScroll } from "./scroll";
export { readText } from "./text";
