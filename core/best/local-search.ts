// Local search: spread the pieces over too few bins, then re-split pairs of bins until none is overfull.
import type { Budget } from '../support/budget.ts';
import { Random } from '../support/random.ts';
import type { Search } from '../support/turns.ts';
import type { Incumbent } from './incumbent.ts';
import { Layout } from './layout.ts';
import { nearSwap } from './near-swap.ts';
import { type Assignment, ask, toAssignment, toPacking } from './question.ts';
import { resplit, T } from './resplit.ts';

const LAYOUT_WORK_PER_PIECE = 150;
const NEAR_SWAP_FROM_BINS = 400;

/** Moves for about `work`, or until no bin is overfull. */
function move(layout: Layout, work: number, random: Random, budget: Budget): void {
  const { binCount, firstIsFree } = layout.question;
  const swapsNear = binCount >= NEAR_SWAP_FROM_BINS && !firstIsFree && T.swap;
  let spent = 0;
  while (spent < work && layout.overfullCount > 0) {
    // Stirring legal bins too moves the free space around, which is how the search leaves a dead end.
    const stirs = random.below(T.any) === 0;
    const bin = stirs ? random.below(binCount) : layout.overfull[random.below(layout.overfullCount)];
    if (swapsNear && !stirs && random.below(3) <= T.swap) spent += nearSwap(layout, bin, random);
    else spent += resplit(layout, bin, (bin + 1 + random.below(binCount - 1)) % binCount, random);
  }
  budget.spend(spent);
}

/**
 * Looks for a packing into `binCount` bins, for as long as that would be news and the excess keeps falling.
 * `patience` is the work per bin for which it may stand still. Returns the layout that it ended on.
 */
export function* settle(
  incumbent: Incumbent,
  binCount: number,
  start: Assignment | undefined,
  patience: number,
  random: Random,
): Search<Layout> {
  const { instance, budget } = incumbent.run;
  const layout = new Layout(ask(instance, binCount), start);
  budget.spend(LAYOUT_WORK_PER_PIECE * instance.weights.length);
  const turn = 20_000 + 100 * binCount;
  let record = layout.excess;
  for (let idle = 0; layout.overfullCount > 0; idle += turn) {
    if (binCount < 2 || idle > patience * binCount || binCount < incumbent.lower || binCount >= incumbent.upper)
      return layout;
    yield;
    move(layout, turn, random, budget);
    if (layout.excess < 0.98 * record) [record, idle] = [layout.excess, 0];
  }
  incumbent.offer('local-search', toPacking(instance, layout.question, layout.binOf, binCount));
  return layout;
}

/** Tries the bound first, since it is nearly always the optimum. Failing that, adds bins until the pieces fit. */
export function* searchFromBound(incumbent: Incumbent): Search {
  const { instance } = incumbent.run;
  const random = new Random(1);
  let start = instance.rule === 'ordered' ? toAssignment(instance, incumbent.packing) : undefined;
  for (let binCount = incumbent.lower, step = 1; binCount < incumbent.upper; step *= 2) {
    const layout = yield* settle(incumbent, binCount, start, 10_000 * T.pat, random);
    const wanted = Math.max(step, Math.ceil(layout.excess / (instance.room + 1)));
    if (binCount + 1 >= incumbent.upper) return;
    binCount = Math.min(binCount + wanted, incumbent.upper - 1);
    start = layout.trimmed();
  }
}

/** Takes bins away from the best packing, with ever more patience. It never ends by itself. */
export function* searchFromPacking(incumbent: Incumbent): Search {
  const { instance } = incumbent.run;
  const random = new Random(2);
  for (let patience = 40_000, isBold = true; ; ) {
    const { lower, upper } = incumbent;
    const binCount = isBold ? (lower + upper) >> 1 : upper - 1;
    yield* settle(incumbent, binCount, toAssignment(instance, incumbent.packing), patience, random);
    if (incumbent.upper > binCount) [patience, isBold] = [patience * 1.5, false];
    yield;
  }
}
