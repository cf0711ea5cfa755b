/** Settings that no port can ever take. They are refused at once, since trying again would not help. */
import { isIPv6 } from "node:net";
import { InputError, refuse } from "../common/errors";
import type { LineSettings } from "./port";

/** Linux and macOS have no 1.5 stop bits, and Windows has them only with 5 data bits. */
export function checkSerialSettings({ stopBits }: LineSettings): void {
  if (stopBits === 1.5) {
    throw new InputError("stopBits must be 1 or 2 on a serial port, which cannot send 1.5; choose 2 in its place");
  }
}

export function checkHost(host: string): void {
  if (/[\s/\\@[\]]/.test(host) || (host.includes(":") && !isIPv6(host))) {
    refuse("host", "a name or address alone, such as 192.168.1.50, with the port's number in port", host);
  }
}
