import type { Instance } from '../problem/instance.ts';
import { cardinalityBound } from './cardinality.ts';
import { cbaBound } from './cba.ts';
import { dualFeasibleBound } from './dual-feasible.ts';
import { l0Bound } from './l0.ts';
import { l2Bound } from './l2.ts';
import { type LowerBound, oversizeBound, stronger } from './lower-bound.ts';

/** The bounds that need no search and come with prices, by their public names. Those for `open` hold for `ordered`. */
export function pricedBounds(instance: Instance): Record<'l0' | 'cardinality' | 'oversize' | 'l2' | 'dff', LowerBound> {
  const l0 = l0Bound(instance);
  return {
    l0,
    cardinality: cardinalityBound(instance),
    oversize: oversizeBound(instance),
    l2: l2Bound(instance, l0),
    dff: dualFeasibleBound(instance, l0),
  };
}

export function cheapBound(instance: Instance): LowerBound {
  const bound = Object.values(pricedBounds(instance)).reduce(stronger);
  // Over decreasing weights CBA is L0 again, so it adds something only under `ordered`.
  return instance.rule === 'ordered' ? stronger(bound, cbaBound(instance)) : bound;
}
