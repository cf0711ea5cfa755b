export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)];
}

export const median = (values) => percentile(values, 0.5);
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const round = (value, digits = 1) => Number(value.toFixed(digits));

/** Prints a table, and whether each target holds. Returns whether all do. */
export function report(title, rows, targets) {
  console.log(`\n${title}`);
  console.table(rows);
  for (const [target, holds] of Object.entries(targets)) console.log(`${holds ? "Met" : "MISSED"}: ${target}`);
  return Object.values(targets).every(Boolean);
}
