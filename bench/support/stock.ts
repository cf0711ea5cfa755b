/** What users write today, in a function node: clear, and then both lines whole, each after a cursor move. */
export function stockFrame([top, bottom]) {
  return Buffer.from(`\x0c\x1f$\x01\x01${top}\x1f$\x01\x02${bottom}`, "latin1");
}
