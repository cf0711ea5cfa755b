export type Bytes = readonly number[];

/** Bytes as a manual prints them: `hex("1B 40")`. */
export function hex(pairs: string): number[] {
  return [...Buffer.from(pairs.replaceAll(" ", ""), "hex")];
}

export function toHex(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");
}

export function ascii(text: string): number[] {
  return [...Buffer.from(text, "latin1")];
}

export function repeat(bytes: Bytes, times: number): number[] {
  return Array.from({ length: times }, () => bytes).flat();
}
