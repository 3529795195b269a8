// Steps 3 and 4 of `best`: the linear program at the bound, then dives and branch-and-price by turns.
import type { LowerBound } from '../bounds/lower-bound.ts';
import { branchAndPrice } from '../lp/branch-and-price.ts';
import { type DiveGuide, dive, isFinished } from '../lp/dive.ts';
import { type Node, trimColumns } from '../lp/node.ts';
import { type Engine, type Prices, relax } from '../lp/relaxation.ts';
import type { Instance } from '../problem/instance.ts';
import type { Packing } from '../problem/packing.ts';
import { Random } from '../support/random.ts';
import { byTurns, type Search } from '../support/turns.ts';
import type { Incumbent } from './incumbent.ts';
import { settle } from './local-search.ts';
import { toAssignment, toPacking } from './question.ts';
import { T } from './resplit.ts';
import { assignmentOf, boundOf, columnsOf, type Root, rootOf } from './root.ts';

const WORK_PER_PIECE = 100;

/**
 * Solves the linear program at `binCount`, and at each higher count that it proves necessary.
 * Returns the first root that it cannot refute, solved.
 */
export function* climb(
  engine: Engine,
  instance: Instance,
  packing: Packing,
  binCount: number,
  onBound: (bound: LowerBound) => void,
  isForDiving: boolean,
): Search<Root> {
  let root = rootOf(instance, binCount);
  let columns = columnsOf(root, toAssignment(instance, packing), packing.binCount);
  for (;;) {
    engine.budget.spend(3 * WORK_PER_PIECE * instance.weights.length);
    let proved = root.question.binCount;
    const onPrices = (prices: Prices): void => {
      const bound = boundOf(instance, root, prices);
      if (!bound) return;
      engine.budget.spend((WORK_PER_PIECE / 5) * instance.weights.length);
      proved = Math.max(proved, bound.bins);
      onBound(bound);
    };
    const goal = { refuteAbove: Infinity, settleAt: isForDiving ? -1 : proved, onBound: onPrices };
    const { node } = yield* relax(engine, { ...root.node, columns }, goal);
    if (proved === root.question.binCount) return { ...root, node };
    root = rootOf(instance, proved);
    columns = trimColumns(node.columns, root.node.demands);
  }
}

function* diveForever(engine: Engine, incumbent: Incumbent, root: Root): Search<undefined> {
  const { instance } = incumbent.run;
  const random = new Random(3);
  function* onEnd(node: Node): Search {
    engine.budget.spend(WORK_PER_PIECE * instance.weights.length);
    const assignment = assignmentOf(root, node);
    if (isFinished(node)) incumbent.offer('dive', toPacking(instance, root.question, assignment, node.filledCount));
    // A dive that ends short has most bins right, which is a good place for the local search to start.
    else if (T.polish) yield* settle(incumbent, incumbent.upper - 1, assignment, 10_000 * T.polish, random);
    yield;
  }
  const guide: DiveGuide = { mostBins: () => incumbent.upper - 1, fewestBins: root.question.binCount, onEnd, random };
  for (let round = 0; ; round++) yield* dive(engine, root.node, guide, Math.min(round, 2), round < 2 ? 0 : 0.5);
}

export function* exactSearch(engine: Engine, incumbent: Incumbent): Search {
  const { instance } = incumbent.run;
  while (!incumbent.isProved) {
    const onBound = (bound: LowerBound): void => incumbent.raise('lp', bound);
    const root = yield* climb(engine, instance, incumbent.packing, incumbent.lower, onBound, true);
    const { binCount } = root.question;
    const verdict = yield* byTurns(engine.budget, [
      { search: diveForever(engine, incumbent, root), share: 1 },
      { search: branchAndPrice(engine, root.node, binCount), share: T.tree },
    ]);
    if (verdict === 'impossible') incumbent.raise('branch-and-price', { bins: binCount + 1 });
    else if (typeof verdict === 'object') {
      incumbent.offer('branch-and-price', toPacking(instance, root.question, assignmentOf(root, verdict), binCount));
    } else return;
  }
}
