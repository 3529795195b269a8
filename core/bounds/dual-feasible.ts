// The dual feasible functions of Carlier, Clautiaux and Moukrim, 2007. Weights are counted in whole steps: rounded
// down for an item below half the room, and by what it leaves free for one above. O(distinct weights) for each step.
import type { Instance } from '../problem/instance.ts';
import { boundByPrices, type LowerBound, type PriceList, stronger } from './lower-bound.ts';

const MOST_FUNCTIONS = 20;
/** Fewer functions are tried on many distinct weights, so that this stays cheaper than sorting them. */
const MOST_EVALUATIONS = 400_000;

function countInSteps(room: number, step: number): PriceList {
  const steps = Math.floor(room / step);
  const price = (weight: number): number => {
    if (2 * weight > room) return 2 * (steps - Math.floor(Math.max(0, room - weight) / step));
    return 2 * weight === room ? steps : 2 * Math.floor(weight / step);
  };
  return { price, perBin: 2 * steps };
}

export function dualFeasibleBound(instance: Instance): LowerBound {
  const { room, groups } = instance;
  const functions = Math.min(MOST_FUNCTIONS, room, Math.floor(MOST_EVALUATIONS / groups.weights.length));
  let bound = boundByPrices(instance, { price: () => 0, perBin: 0 });
  for (let steps = 2; steps < functions + 2; steps++) {
    // The shortest step of which only `steps` fit in the room.
    bound = stronger(bound, boundByPrices(instance, countInSteps(room, Math.floor(room / (steps + 1)) + 1)));
  }
  return bound;
}
