// The integer program of each rule, in binary variables.
//   open:    Maiza, Tebbal and Rabia, equations 4 to 8. y_j: item j tops a bin. x_ij: item i lies under item j.
//   ordered: Ceselli and Righini, 2008. The same, with x_ij only for i < j.
//   closed:  the assignment model. y_j: bin j is used. x_ij: item i lies in bin j.
import type { Instance } from '../problem/instance.ts';

export type Sizes = Pick<Instance, 'rule' | 'room' | 'weights'>;

/** The sum of `values` times `columns` is exactly 1 (`once`), or at most 0. */
export type Constraint = { name: string; once: boolean; columns: Int32Array; values: Float64Array };

/** Minimises the sum of the first `binCount` columns, the y_j. Each later column is the x of `itemOf` and `binOf`. */
export type Model = { binCount: number; itemOf: Int32Array; binOf: Int32Array; constraints: Constraint[] };

/** `closedBins` is how many bins the assignment model may use; under the other rules each item may top one. */
export function buildModel({ rule, room, weights }: Sizes, closedBins: number): Model {
  const binCount = rule === 'closed' ? closedBins : weights.length;
  const itemOf = new Int32Array(binCount * (weights.length + 1)).fill(-1);
  const binOf = itemOf.map((_, column) => column);
  const inBin: number[][] = Array.from({ length: binCount }, () => []);
  const constraints: Constraint[] = [];
  const add = (name: string, once: boolean, columns: number[], coefficient: (column: number) => number): void => {
    constraints.push({
      name,
      once,
      columns: Int32Array.from(columns),
      values: Float64Array.from(columns, coefficient),
    });
  };

  let columnCount = binCount;
  for (let item = 0; item < weights.length; item++) {
    const places = rule === 'closed' ? [] : [item];
    // An item heavier than the room fits under nothing, and its weight could be too large for a solver to read.
    for (let bin = rule === 'ordered' ? item + 1 : 0; bin < binCount && weights[item] <= room; bin++) {
      if (rule === 'open' && bin === item) continue;
      itemOf[columnCount] = item;
      binOf[columnCount] = bin;
      inBin[bin].push(columnCount);
      places.push(columnCount++);
    }
    add(`pack_${item}`, true, places, () => 1); // Equation 5.
  }

  const weightOf = (column: number): number => weights[itemOf[column]];
  inBin.forEach((columns, bin) => {
    const heavy = columns.filter((column) => weightOf(column) > 0);
    if (heavy.length > 0) add(`room_${bin}`, false, [...heavy, bin], (at) => (at === bin ? -room : weightOf(at))); // Equation 6.
    // Equation 6 alone would let an item of weight 0 lie in a bin that is not used.
    const weightless = columns.filter((column) => weightOf(column) === 0);
    if (weightless.length > 0)
      add(`used_${bin}`, false, [...weightless, bin], (at) => (at === bin ? -weightless.length : 1));
  });
  return { binCount, itemOf: itemOf.subarray(0, columnCount), binOf: binOf.subarray(0, columnCount), constraints };
}
