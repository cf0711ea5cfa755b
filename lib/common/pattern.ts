import { InputError, refuse } from "./errors";
import { isArray, type Reader, toNumber } from "./values";

/** A glyph's dots: 7 or 8 rows from the top, bit 4 leftmost. */
export type Pattern = readonly number[];

const DRAWN_ROW = /^[#.]{5}$/;

function readRow(row: unknown, name: string): number {
  if (typeof row === "string" && DRAWN_ROW.test(row)) {
    return [...row].reduce((bits, dot) => (bits << 1) | Number(dot === "#"), 0);
  }
  // "00010" was meant as dots, not as ten.
  const bits = typeof row === "string" && row.length > 4 ? undefined : toNumber(row);
  return bits !== undefined && Number.isInteger(bits) && bits >= 0 && bits < 32
    ? bits
    : refuse(name, 'five characters ("#" is a lit dot, "." a dark one), or a number from 0 to 31', row);
}

/** An array of rows, or one string with a row a line. */
export const pattern: Reader<Pattern> = (value, name) => {
  const rows = typeof value === "string" && value.length < 200 ? value.trim().split(/[\s,]+/) : value;
  if (!isArray(rows)) return refuse(name, "an array of 7 or 8 rows", value);
  if (rows.length < 7 || rows.length > 8) throw new InputError(`${name} must have 7 or 8 rows; got ${rows.length}`);
  return Array.from(rows, (row, index) => readRow(row, `${name} row ${index + 1}`));
};
