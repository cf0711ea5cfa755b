export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)];
}

export const median = (values) => percentile(values, 0.5);
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const round = (value, digits = 1) => Number(value.toFixed(digits));

/** Prints a table, and whether its target holds. A miss fails the run. */
export function report(title, rows, target, holds) {
  console.log(`\n${title}`);
  console.table(rows);
  console.log(`Target: ${target}. ${holds ? "Met." : "MISSED."}`);
  if (!holds) process.exitCode = 1;
}
