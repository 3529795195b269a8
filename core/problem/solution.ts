import type { LowerBound } from '../bounds/lower-bound.ts';
import type { Bin, Certificate, PackedItem, Solution } from '../types.ts';
import type { CheckedProblem } from './check.ts';
import { LARGEST_NUMBER } from './decimals.ts';
import type { Instance } from './instance.ts';
import { assertLegal, type Packing } from './packing.ts';

/** What a method hands back. */
export type Outcome = { packing: Packing; lowerBound: LowerBound; warnings: string[] };

/** Drops the noise of one float operation, for sums too long to be exact. */
function tidy(value: number): number {
  return Number.isSafeInteger(value) ? value : Number(value.toPrecision(15));
}

function toBins(problem: CheckedProblem, instance: Instance, { binCount, items, starts }: Packing): Bin[] {
  const { labels, scale, weights: rowWeights } = problem;
  const { rows, capacity } = instance;
  const bins: Bin[] = new Array(binCount);
  for (let bin = 0; bin < binCount; bin++) {
    const start = starts[bin];
    const packed: PackedItem[] = new Array(starts[bin + 1] - start);
    let inside = 0;
    let weight = 0;
    for (let position = 0; position < packed.length; position++) {
      inside += Math.round(weight * scale);
      const index = rows ? rows[items[start + position]] : items[start + position];
      const label = labels?.[index];
      weight = rowWeights[index];
      packed[position] = label === undefined ? { index, weight } : { index, weight, label };
    }
    if (weight * scale <= LARGEST_NUMBER) {
      const load = inside + Math.round(weight * scale);
      bins[bin] = { items: packed, load: load / scale, overflow: Math.max(0, load - capacity) / scale };
    } else {
      const overflow = tidy(weight + (inside - capacity) / scale);
      bins[bin] = { items: packed, load: tidy(weight + inside / scale), overflow };
    }
  }
  return bins;
}

function toCertificate(problem: CheckedProblem, { rows }: Instance, { bins, priceOf }: LowerBound): Certificate | null {
  if (!priceOf) return null;
  const prices: number[] = new Array(problem.weights.length).fill(0);
  for (let item = 0; item < problem.itemCount; item++) prices[rows ? rows[item] : item] = priceOf(item);
  return { bins: bins - 1, prices };
}

/** Checks the packing against its rule, and writes it in the caller's rows and units. */
export function toSolution(problem: CheckedProblem, instance: Instance, outcome: Outcome): Solution {
  const { packing, lowerBound } = outcome;
  assertLegal(instance, packing);
  if (lowerBound.bins > packing.binCount) {
    throw new Error('Overbrim found a bound above a legal packing. Please report this input.');
  }
  return {
    rule: problem.rule,
    method: problem.method.id,
    capacity: problem.capacity,
    binCount: packing.binCount,
    lowerBound: lowerBound.bins,
    optimal: packing.binCount === lowerBound.bins,
    bins: toBins(problem, instance, packing),
    ...(problem.certificate && { certificate: toCertificate(problem, instance, lowerBound) }),
    warnings: [...problem.warnings, ...outcome.warnings],
  };
}
