// Step 2 of `best`: which bin counts the local search tries, and for how long.
import { Random } from '../support/random.ts';
import type { Search } from '../support/turns.ts';
import type { Incumbent } from './incumbent.ts';
import { type Assignment, toAssignment } from './question.ts';
import { settle } from './settle.ts';

const MOST_FIRST_WAIT = 10e6;

/** The bound is nearly always the optimum, so it comes first. Failing that, bins are added until the pieces fit. */
function* searchUpwards(incumbent: Incumbent, patience: number, random: Random): Search<number> {
  const { instance, budget } = incumbent.run;
  let failed = -1;
  let start: Assignment | undefined;
  // Among thousands of bins the last few are dear, and a packing just above them is worth having first.
  let binCount = Math.min(incumbent.lower + Math.floor(incumbent.lower / 2000), incumbent.upper - 1);
  for (let step = Math.ceil(binCount / 2000); binCount > failed && binCount < incumbent.upper; step *= 2) {
    const limit = binCount + 1 < incumbent.upper ? budget.slice(budget.left * 0.4) : budget;
    // On a large layout, waiting costs as much as the next attempt would.
    const brief = Math.min(patience, MOST_FIRST_WAIT / binCount);
    const layout = yield* settle(incumbent, { binCount, start, patience: brief, random, limit });
    if (binCount >= incumbent.upper) break;
    failed = binCount;
    const wanted = binCount + Math.max(step, Math.ceil((2 * layout.excess) / (instance.room + 1)));
    binCount = Math.min(Math.max(wanted, incumbent.lower), incumbent.upper - 1);
    start = layout.trimmed();
  }
  return failed;
}

/** Never ends by itself. */
export function* localSearch(incumbent: Incumbent): Search<undefined> {
  const { instance, budget } = incumbent.run;
  const isOrdered = instance.rule === 'ordered';
  const random = new Random(1);
  let patience = isOrdered ? 50_000 : 10_000;
  let failed = yield* searchUpwards(incumbent, patience, random);
  // Then it halves the gap from above, and with ever more patience works at the last bin.
  for (;;) {
    const { lower, upper, packing } = incumbent;
    if (failed >= upper - 1) patience *= 2;
    const binCount = failed < lower ? lower : Math.min((failed + upper + 1) >> 1, upper - 1);
    const start = isOrdered ? undefined : toAssignment(instance, packing);
    yield* settle(incumbent, { binCount, start, patience, random, limit: budget });
    if (incumbent.upper > binCount) failed = binCount;
    yield;
  }
}
