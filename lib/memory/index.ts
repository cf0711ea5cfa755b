export { Memory } from "./memory";
