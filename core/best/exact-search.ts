// Steps 3 and 4 of `best`: the linear program at the bound, then dives and branch-and-price by turns.
import { branchAndPrice } from '../lp/branch-and-price.ts';
import { type DiveGuide, dive, isFinished } from '../lp/dive.ts';
import type { Node } from '../lp/node.ts';
import type { Engine } from '../lp/relaxation.ts';
import { Random } from '../support/random.ts';
import { byTurns, type Search } from '../support/turns.ts';
import type { Incumbent } from './incumbent.ts';
import { climb } from './lp-bound.ts';
import { toPacking } from './question.ts';
import { assignmentOf, type Root } from './root.ts';
import { settle } from './settle.ts';

function guideFor(incumbent: Incumbent, root: Root): DiveGuide {
  const { instance, budget } = incumbent.run;
  const random = new Random(3);
  function* onEnd(node: Node): Search {
    budget.spend(100 * instance.weights.length);
    const start = assignmentOf(root, node);
    if (isFinished(node)) incumbent.offer('dive', toPacking(instance, root.question, start, node.filledCount));
    // A dive that ends short has most bins right, which is a good place for the local search to start.
    else yield* settle(incumbent, { binCount: incumbent.upper - 1, start, patience: 10_000, random, limit: budget });
    yield;
  }
  return { mostBins: () => incumbent.upper - 1, onEnd, random };
}

function* diveForever(engine: Engine, node: Node, guide: DiveGuide): Search<undefined> {
  yield* dive(engine, node, guide, 1, 0);
  for (;;) yield* dive(engine, node, guide, 1, 0.25);
}

export function* exactSearch(engine: Engine, incumbent: Incumbent): Search<undefined> {
  const { instance } = incumbent.run;
  while (!incumbent.isProved) {
    const root = yield* climb(engine, instance, {
      packing: incumbent.packing,
      binCount: incumbent.lower,
      onBound: (bound) => incumbent.raise('lp', bound),
      toOptimum: true,
    });
    const { binCount } = root.question;
    const guide = guideFor(incumbent, root);
    // One straight dive usually ends the matter.
    yield* dive(engine, root.node, guide, 0, 0);
    const verdict = yield* byTurns(engine.budget, [
      { search: diveForever(engine, root.node, guide), share: 1 },
      { search: branchAndPrice(engine, root.node, binCount), share: 1 },
    ]);
    if (verdict === 'impossible') incumbent.raise('branch-and-price', { bins: binCount + 1 });
    else if (typeof verdict === 'object') {
      incumbent.offer('branch-and-price', toPacking(instance, root.question, assignmentOf(root, verdict), binCount));
    } else yield* diveForever(engine, root.node, guide);
  }
}
