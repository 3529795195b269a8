import type { Instance } from '../problem/instance.ts';
import { cardinalityBound } from './cardinality.ts';
import { cbaBound } from './cba.ts';
import { dualFeasibleBound } from './dual-feasible.ts';
import { l0Bound } from './l0.ts';
import { l2Bound } from './l2.ts';
import { type LowerBound, oversizeBound, stronger } from './lower-bound.ts';

/** The bounds that need no search, by their public names. Those for `open` hold for `ordered` too. */
export const CHEAP_BOUNDS = {
  l0: l0Bound,
  cardinality: cardinalityBound,
  oversize: oversizeBound,
  l2: l2Bound,
  dff: dualFeasibleBound,
};

export function cheapBound(instance: Instance): LowerBound {
  const bound = Object.values(CHEAP_BOUNDS)
    .map((compute) => compute(instance))
    .reduce(stronger);
  // Over decreasing weights CBA is L0 again, so it adds something only under `ordered`.
  return instance.rule === 'ordered' ? stronger(bound, cbaBound(instance)) : bound;
}
