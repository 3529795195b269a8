// The dual feasible functions of Carlier, Clautiaux and Moukrim, 2007. Weights are counted in whole steps: rounded
// down for an item below half the room, and by what it leaves free for one above. O(distinct weights) for each step.
import type { Instance } from '../problem/instance.ts';
import { boundByPrices, type LowerBound, stronger } from './lower-bound.ts';

const MOST_FUNCTIONS = 20;
/** Fewer functions are tried on many distinct weights, so that this stays cheaper than sorting them. */
const MOST_EVALUATIONS = 400_000;

function priceInSteps(weight: number, room: number, step: number): number {
  if (2 * weight < room) return 2 * Math.floor(weight / step);
  const steps = Math.floor(room / step);
  return 2 * weight === room ? steps : 2 * (steps - Math.floor(Math.max(0, room - weight) / step));
}

/** Whether these steps price what `bins` bins must hold above what they can. Nearly always they do not. */
function refutes({ rule, room, groups: { weights, starts } }: Instance, bins: number, step: number): boolean {
  const firstRank = rule === 'closed' ? 0 : bins;
  let total = 0;
  for (let group = weights.length - 1; group >= 0 && starts[group + 1] > firstRank; group--) {
    total += priceInSteps(weights[group], room, step) * (starts[group + 1] - Math.max(starts[group], firstRank));
  }
  return total > bins * 2 * Math.floor(room / step);
}

export function dualFeasibleBound(instance: Instance, l0: LowerBound): LowerBound {
  const { room, groups } = instance;
  const functions = Math.min(MOST_FUNCTIONS, room, Math.floor(MOST_EVALUATIONS / groups.weights.length));
  let bound = l0;
  for (let steps = 2; steps < functions + 2; steps++) {
    // The shortest step of which only `steps` fit in the room.
    const step = Math.floor(room / (steps + 1)) + 1;
    if (!refutes(instance, bound.bins, step)) continue;
    const price = (weight: number): number => priceInSteps(weight, room, step);
    bound = stronger(bound, boundByPrices(instance, { price, perBin: 2 * Math.floor(room / step) }));
  }
  return bound;
}
