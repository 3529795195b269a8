// L0: Ongkunaruk, 2005; the paper's equation 1. The least K for which the n − K lightest items weigh at most K rooms.
// Under `closed` nothing is set aside, which leaves the total weight over the capacity.
import type { Instance } from '../problem/instance.ts';
import { boundByPrices, type LowerBound, oversizeBound, stronger } from './lower-bound.ts';

export function l0Bound(instance: Instance): LowerBound {
  const bound = boundByPrices(instance, { price: (weight) => weight, perBin: instance.room });
  return instance.room > 0 ? bound : stronger(bound, oversizeBound(instance));
}
