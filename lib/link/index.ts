export { checkSerialSettings } from "./checks";
export { Link, type LinkState } from "./link";
export { type Outlet, Outlets } from "./outlets";
export { byteTime, type LineSettings, type Port, type Transport } from "./port";
export { serialTransport } from "./serial";
export { type ListedPort, listPorts } from "./serial-list";
export { CHUNK, LinkLost, Session } from "./session";
export { tcpTransport } from "./tcp";
export { virtualTransport } from "./virtual";
