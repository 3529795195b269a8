// Duals are floats, and prove nothing. Rounded to whole prices, at which the dearest bin can be found exactly, they
// do: the pieces need at least their total price over that of the dearest bin (Farley, 1990).
import type { Rows } from './master.ts';

/** Whole prices by kind, at which the pieces cost `total` and no legal bin more than `perBin`. */
export type Prices = { byKind: Float64Array; total: number; perBin: number };

export function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}

/** The price of one bin's worth: fine enough to lose nothing that matters, and keeping every total exact. */
export function unitPrice({ demands }: Rows): number {
  const pieces = demands.reduce((sum, demand) => sum + demand, 0);
  return Math.min(2 ** 36, Math.floor(2 ** 50 / (pieces + 1)));
}

/** Whatever the duals are, not-a-number included, the result is whole and from 0 to `unit`. */
export function roundDown(duals: Float64Array, unit: number): Float64Array {
  return duals.map((dual) => (dual > 0 ? Math.floor(unit * Math.min(1, dual)) : 0));
}

export function toPrices(rows: Rows, byRow: Float64Array, perBin: number): Prices {
  const byKind = new Float64Array(rows.rowOf.length);
  for (let row = 0; row < byRow.length; row++) byKind[rows.kinds[row]] = byRow[row];
  return { byKind, total: dot(byRow, rows.demands), perBin };
}
