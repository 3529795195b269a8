// The general form of the paper's ⌈n/4⌉: no bin holds more items than the lightest that fit, plus one on top.
import type { Instance } from '../problem/instance.ts';
import type { LowerBound } from './lower-bound.ts';

export function cardinalityBound({ rule, room, ranking: { weights } }: Instance): LowerBound {
  if (weights.length === 0) return { bins: 0 };
  let mostItems = rule === 'closed' ? 0 : 1;
  for (let rank = weights.length - 1, free = room; rank >= 0 && weights[rank] <= free; rank--) {
    free -= weights[rank];
    mostItems++;
  }
  return { bins: Math.ceil(weights.length / mostItems), priceOf: () => 1 };
}
