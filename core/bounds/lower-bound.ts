import type { Instance } from '../problem/instance.ts';
import { firstAtMost } from '../problem/ranking.ts';

/** No packing has fewer than `bins` bins. `priceOf` gives each item's price in the certificate for `bins − 1`. */
export type LowerBound = { bins: number; priceOf?: (item: number) => number };

/** A price for each weight, never lower for a heavier one, such that what fits in the room costs at most `perBin`. */
export type PriceList = { price: (weight: number) => number; perBin: number };

export function stronger(first: LowerBound, second: LowerBound): LowerBound {
  return second.bins > first.bins ? second : first;
}

/** The least K at which the items fit K bins by price, with the K heaviest set aside unless the rule is `closed`. */
function leastBins({ rule, groups: { weights, starts } }: Instance, { price, perBin }: PriceList): number {
  const setsAside = rule !== 'closed';
  // The total is `whole` bins and a further `part`, because as one number it could pass 2⁵³.
  let whole = 0;
  let part = 0;
  for (let group = weights.length - 1; group >= 0; group--) {
    const unitPrice = price(weights[group]);
    const start = starts[group];
    let rank = starts[group + 1];
    let batch = rank - start;
    while (rank > start) {
      const sum = part + unitPrice * batch;
      const isExact = sum <= Number.MAX_SAFE_INTEGER;
      if (isExact && (!setsAside || sum <= (rank - batch - whole) * perBin)) {
        part = sum;
        rank -= batch;
        if (batch > rank - start) batch = rank - start;
      } else if (!isExact && part >= perBin) {
        whole += Math.floor(part / perBin);
        part %= perBin;
      } else if (batch > 1) batch >>= 1;
      else return rank;
    }
  }
  return setsAside ? 0 : whole + Math.ceil(part / perBin);
}

/** The bound that a price list gives, with its certificate. O(distinct weights). */
export function boundByPrices(instance: Instance, list: PriceList): LowerBound {
  const { rule, weights, ranking } = instance;
  if (weights.length === 0) return { bins: 0 };
  const bins = list.perBin > 0 ? leastBins(instance, list) : 0;
  if (bins <= 1) return { bins: 1, priceOf: () => 1 };
  // A certificate under `ordered` sets nothing aside. Capping the prices at the first one left has the same effect.
  const cap = rule === 'closed' ? Infinity : list.price(ranking.weights[bins - 1]);
  return { bins, priceOf: (item) => Math.min(list.price(weights[item]), cap) };
}

/** An item heavier than the room can only be a bin's last, so each needs a bin. */
export function oversizeBound({ room, weights, ranking }: Instance): LowerBound {
  const bins = firstAtMost(ranking.weights, room);
  return bins > 0 ? { bins, priceOf: (item) => (weights[item] > room ? 1 : 0) } : { bins };
}
