// Between an instance and its packings on one side, and a model and its values on the other.
import type { ModelData } from 'highs';
import type { Instance } from '../problem/instance.ts';
import type { Packing } from '../problem/packing.ts';
import { greatestCommonDivisor } from '../support/arithmetic.ts';
import type { Model, Sizes } from './model.ts';

/** HiGHS lets a variable be off by a millionth. Up to this room, that stays well below one unit of weight. */
const LARGEST_ROOM = 100_000;

/** The instance in numbers small enough for HiGHS: exact if a common divisor allows, else rounded by `round`. */
export function onGrid({ rule, room, weights }: Instance, round: (weight: number) => number): Sizes {
  const divisor = greatestCommonDivisor(weights.filter((weight) => weight <= room));
  const unit = divisor * Math.max(1, Math.ceil(Math.floor(room / divisor) / LARGEST_ROOM));
  const gridRoom = Math.floor(room / unit);
  const onGridWeights = weights.map((weight) => (weight > room ? Infinity : Math.min(round(weight / unit), gridRoom)));
  return { rule, room: gridRoom, weights: onGridWeights };
}

export function isRounded(instance: Instance): boolean {
  return onGrid(instance, (weight) => weight).weights.some((weight) => weight !== Math.floor(weight));
}

export function toHighsModel({ binCount, itemOf, constraints }: Model): ModelData {
  const [numCols, numRows] = [itemOf.length, constraints.length];
  const starts = [0];
  for (const { columns } of constraints) starts.push(starts[starts.length - 1] + columns.length);
  const indices = constraints.flatMap(({ columns }) => [...columns]);
  const values = constraints.flatMap((constraint) => [...constraint.values]);
  return {
    numCols,
    numRows,
    colCost: new Float64Array(numCols).fill(1, 0, binCount),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    integrality: new Int32Array(numCols).fill(1),
    rowLower: constraints.map(({ once }) => (once ? 1 : -Infinity)),
    rowUpper: constraints.map(({ once }) => (once ? 1 : 0)),
    matrix: { format: 'csr', numRows, numCols, starts, indices, values },
  };
}

/** The values of the model's variables for a packing, or undefined if rounding has overfilled one of its bins. */
export function toValues(model: Model, { rule, room, weights }: Sizes, packing: Packing): Float64Array | undefined {
  const values = new Float64Array(model.itemOf.length);
  const binOfItem = new Int32Array(weights.length).fill(-1);
  for (let at = 0; at < packing.binCount; at++) {
    const items = [...packing.items.subarray(packing.starts[at], packing.starts[at + 1])];
    const [bin] = rule === 'closed' ? [at] : items.splice(-1);
    if (items.reduce((load, item) => load + weights[item], 0) > room) return undefined;
    values[bin] = 1;
    for (const item of items) binOfItem[item] = bin;
  }
  for (let column = model.binCount; column < values.length; column++) {
    if (binOfItem[model.itemOf[column]] === model.binOf[column]) values[column] = 1;
  }
  return values;
}

/** The packing that the values describe, or undefined unless it is legal at the instance's true weights. */
export function toPacking(model: Model, { rule, room, weights }: Instance, values: Float64Array): Packing | undefined {
  const bins: number[][] = Array.from({ length: model.binCount }, () => []);
  for (let column = model.binCount; column < values.length; column++) {
    if (values[column] > 0.5) bins[model.binOf[column]].push(model.itemOf[column]);
  }
  const starts = [0];
  const items: number[] = [];
  for (const [bin, inside] of bins.entries()) {
    if (inside.reduce((load, item) => load + weights[item], 0) > room) return undefined;
    items.push(...inside);
    if (rule !== 'closed' && values[bin] > 0.5) items.push(bin);
    if (items.length > starts[starts.length - 1]) starts.push(items.length);
  }
  if (items.length !== weights.length || new Set(items).size !== weights.length) return undefined;
  return { binCount: starts.length - 1, items: Int32Array.from(items), starts: Int32Array.from(starts) };
}
