import { refuse } from "./errors";

/** What a USB device says of itself. */
export interface UsbId {
  /** The vendor and the product, such as `1208:0780`, in small letters. */
  id: string;
  serialNumber?: string | undefined;
}

export function usbId(vendor: string | number, product: string | number, serialNumber?: string): UsbId {
  const hex = (part: string | number): string => part.toString(16).toLowerCase().padStart(4, "0");
  return { id: `${hex(vendor)}:${hex(product)}`, serialNumber: serialNumber?.trim() || undefined };
}

/** Reads `usb:VID:PID` or `usb:VID:PID:SERIAL`. Undefined for any other kind of path. */
export function readUsbPath(path: string): UsbId | undefined {
  if (!/^usb:/i.test(path)) return undefined;
  const [, vendor, product, serialNumber] =
    /^usb:(?:0x)?([\da-f]{1,4}):(?:0x)?([\da-f]{1,4})(?::(.+))?$/i.exec(path) ?? [];
  if (vendor && product) return usbId(vendor, product, serialNumber);
  return refuse("path", "usb:VID:PID or usb:VID:PID:SERIAL with both ids in hex, such as usb:1208:0780", path);
}

export const usbPathOf = ({ id, serialNumber }: UsbId): string => `usb:${id}${serialNumber ? `:${serialNumber}` : ""}`;

/** Windows gives serial numbers in capitals, so their letter case does not count. */
export function isUsbMatch(wanted: UsbId, found: UsbId | undefined): boolean {
  if (wanted.id !== found?.id) return false;
  return !wanted.serialNumber || wanted.serialNumber.toUpperCase() === found.serialNumber?.toUpperCase();
}
