import { affd } from '../heuristics/affd.ts';
import { ffd } from '../heuristics/ffd.ts';
import type { Run } from '../methods.ts';
import type { Packing } from '../problem/packing.ts';
import { bestFitBackwards } from './best-fit-backwards.ts';

const GREEDY = { open: affd, closed: ffd, ordered: bestFitBackwards };

/** Stands for all that a solve does per item besides searching: checking, sorting, bounds and the answer. */
const WORK_PER_ITEM = { open: 300, closed: 300, ordered: 700 };

/** The rule's best packing in O(n log n). */
export function greedy(run: Run): Packing {
  run.budget.spend(WORK_PER_ITEM[run.instance.rule] * run.instance.weights.length);
  return GREEDY[run.instance.rule](run);
}
