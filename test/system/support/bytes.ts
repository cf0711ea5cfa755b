/** Bytes as a manual prints them. */
export const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
export const toHex = (bytes) => Buffer.from(bytes).toString("hex").toUpperCase().match(/../g)?.join(" ") ?? "";
