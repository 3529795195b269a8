// One attempt of the local search: spread the pieces over a number of bins, then move them until none is overfull.
import type { Budget } from '../support/budget.ts';
import type { Random } from '../support/random.ts';
import type { Search } from '../support/turns.ts';
import type { Incumbent } from './incumbent.ts';
import { Layout } from './layout.ts';
import { type Assignment, ask, toPacking } from './question.ts';
import { Rearrangement } from './rearrange.ts';
import { resplit } from './resplit.ts';
import { spreadInOrder } from './spread-in-order.ts';

export type Attempt = {
  binCount: number;
  start?: Assignment;
  /** The work per bin for which the excess may stand still. */
  patience: number;
  random: Random;
  /** It ends with this slice of the budget. */
  limit: Budget;
};

const LAYOUT_WORK_PER_PIECE = 100;
const SPREAD_WORK_PER_PIECE = 900;
const FEWEST_BINS_TO_REARRANGE = 12;
/** In pieces, to either side. */
const NEIGHBOURHOOD = 40;
/** In bins. */
const FARTHEST_LOOK = 200;

function partnerOf({ question, binOf, head, loads }: Layout, bin: number, random: Random): number {
  // Under `ordered`, bins that are led from about the same position can trade the most.
  if (question.firstIsFree && random.below(5) < 3) {
    const near = binOf[head[bin] + random.below(2 * NEIGHBOURHOOD) - NEIGHBOURHOOD] ?? bin;
    if (near !== bin) return near;
  }
  const { binCount, room } = question;
  let other = (bin + 1 + random.below(binCount - 1)) % binCount;
  // When nearly every bin is full, chance seldom brings excess and free space together, so go and look.
  if (!question.firstIsFree && random.fraction() < 0.3) {
    const last = Math.min(other + FARTHEST_LOOK, other < bin ? bin - 1 : binCount - 1);
    while (other < last && loads[other] >= room) other++;
  }
  return other;
}

/** Re-splits pairs of bins for about `work`, or until no bin is overfull. Returns the work done. */
function stir(layout: Layout, work: number, random: Random): number {
  const { binCount } = layout.question;
  let spent = 0;
  while (spent < work && layout.overfullCount > 0) {
    // Stirring legal bins too moves the free space around, which is how the search leaves a dead end.
    const any = random.below(5) === 0;
    const bin = any ? random.below(binCount) : layout.overfull[random.below(layout.overfullCount)];
    spent += resplit(layout, bin, partnerOf(layout, bin, random), random);
  }
  return spent;
}

function* evenOut(layout: Layout, { random, limit }: Attempt): Search {
  const rearrangement = new Rearrangement(layout);
  const { binCount } = layout.question;
  const work = 3000 + 80 * binCount;
  const mostIdle = binCount < 1000 ? 3 : 8;
  for (let record = layout.excess, idle = 0; record > 0 && idle < mostIdle && limit.spend(work); idle++) {
    yield;
    const excess = rearrangement.sweep(random);
    if (excess < 0.9 * record) [record, idle] = [excess, -1];
  }
  rearrangement.commit();
}

/** Goes on for as long as a packing would be news and the excess keeps falling. Returns the layout that it ended on. */
export function* settle(incumbent: Incumbent, attempt: Attempt): Search<Layout> {
  const { instance } = incumbent.run;
  const { binCount, start, patience, random, limit } = attempt;
  const question = ask(instance, binCount);
  const spreads = question.firstIsFree && !start;
  const layout = new Layout(question, spreads ? spreadInOrder(question) : start);
  limit.spend((spreads ? SPREAD_WORK_PER_PIECE : LAYOUT_WORK_PER_PIECE) * instance.weights.length);
  const rearranges = binCount >= FEWEST_BINS_TO_REARRANGE && !question.firstIsFree;
  if (rearranges && layout.overfullCount > 0) yield* evenOut(layout, attempt);

  const turn = 20_000 + 100 * binCount;
  for (let record = layout.excess, idle = 0; layout.overfullCount > 0; idle += turn) {
    yield;
    const isNews = binCount >= incumbent.lower && binCount < incumbent.upper;
    if (!isNews || binCount < 2 || idle > patience * binCount || limit.left === 0) return layout;
    // Pairs drawn from a layout larger than the cache cost more to fetch.
    limit.spend(stir(layout, turn, random) * (binCount > 4000 ? 1.3 : 1));
    if (layout.excess < 0.98 * record) [record, idle] = [layout.excess, 0];
  }
  incumbent.offer('local-search', toPacking(instance, question, layout.binOf, binCount));
  return layout;
}
