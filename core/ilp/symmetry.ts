import type { ModelData } from 'highs';
import type { Instance } from '../problem/instance.ts';
import type { Model } from './model.ts';

export type BinRange = { fewest: number; most: number };

/**
 * Bounds on the variables that leave one of many equivalent packings, so that HiGHS need not try the others.
 * Under `open` the K heaviest items top the K bins. Under `closed` the first K bins are used, and the r-th heaviest
 * item lies in one of the first r. Under `ordered` no two items are alike.
 */
export function fixVariables(
  { binCount, itemOf, binOf }: Model,
  { rule, ranking }: Instance,
  { fewest, most }: BinRange,
): Partial<ModelData> {
  if (rule === 'ordered') return {};
  const rankOf = ranking.items.map((_, item) => ranking.items.indexOf(item));
  const placeOf = (bin: number): number => (rule === 'open' ? rankOf[bin] : bin);
  const isAllowed = (bin: number, column: number): boolean => {
    if (placeOf(bin) >= most) return false;
    if (column < binCount) return true;
    const rank = rankOf[itemOf[column]];
    return rule === 'open' ? rank >= fewest && rank > placeOf(bin) : rank >= bin;
  };
  return {
    colLower: Array.from(binOf, (bin, column) => Number(column < binCount && placeOf(bin) < fewest)),
    colUpper: Array.from(binOf, (bin, column) => Number(isAllowed(bin, column))),
  };
}
