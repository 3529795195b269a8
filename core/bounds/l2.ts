// L2: Martello and Toth, 1990. For a threshold t, items lighter than t count for nothing, and items that leave less
// than t of the room count for a whole bin. One sweep tries every t. O(distinct weights) for each rise of the bound.
import type { Instance } from '../problem/instance.ts';
import { firstAtMost } from '../problem/ranking.ts';
import { boundByPrices, type LowerBound, stronger } from './lower-bound.ts';

const MOST_SWEEPS = 8;

/** The threshold that prices the items from `firstRank` on highest. Floats may choose it; integers check it. */
function bestThreshold({ room, groups: { weights, starts } }: Instance, firstRank: number): number {
  const copies = (group: number): number => Math.max(0, starts[group + 1] - Math.max(starts[group], firstRank));
  let best = 0;
  let bestGain = 0;
  let gain = 0;
  for (let light = weights.length - 1, heavy = 0; light >= 0 && 2 * weights[light] <= room; light--) {
    for (; weights[heavy] > room - weights[light]; heavy++) gain += copies(heavy) * Math.max(0, room - weights[heavy]);
    if (gain > bestGain) [best, bestGain] = [weights[light], gain];
    gain -= copies(light) * weights[light];
  }
  return best;
}

export function l2Bound(instance: Instance, l0: LowerBound): LowerBound {
  const { room, rule, weights, ranking } = instance;
  // A bin takes one item above half the room, and one more on top unless it is closed.
  const aboveHalf = firstAtMost(ranking.weights, room / 2);
  const byHalves = Math.ceil(aboveHalf / (rule === 'closed' ? 1 : 2));
  let bound = stronger(l0, { bins: byHalves, priceOf: (item) => (2 * weights[item] > room ? 1 : 0) });
  for (let sweep = 0, before = -1; sweep < MOST_SWEEPS && bound.bins > before; sweep++) {
    before = rule === 'closed' ? Infinity : bound.bins;
    const threshold = bestThreshold(instance, rule === 'closed' ? 0 : bound.bins);
    if (threshold === 0) break;
    const price = (weight: number): number => (weight > room - threshold ? room : weight < threshold ? 0 : weight);
    bound = stronger(bound, boundByPrices(instance, { price, perBin: room }));
  }
  return bound;
}
