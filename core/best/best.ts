// The default method. Each step runs only if the cheaper ones before it leave a gap between packing and bound.
import { affd } from '../heuristics/affd.ts';
import { ffd } from '../heuristics/ffd.ts';
import { mffdBelow } from '../heuristics/mffd.ts';
import { withHighs } from '../highs/runtime.ts';
import { HighsMaster } from '../lp/highs-master.ts';
import type { MasterFactory } from '../lp/master.ts';
import { Pricer } from '../lp/pricing.ts';
import { Simplex } from '../lp/simplex.ts';
import type { Run } from '../methods.ts';
import type { Packing } from '../problem/packing.ts';
import { byTurns, runSearch } from '../support/turns.ts';
import { bestFitBackwards } from './best-fit-backwards.ts';
import { exactSearch } from './exact-search.ts';
import { Incumbent } from './incumbent.ts';
import { searchFromBound, searchFromPacking } from './local-search.ts';
import { T } from './resplit.ts';
import { rootOf } from './root.ts';

const GREEDY = { open: affd, closed: ffd, ordered: bestFitBackwards };

export async function best(run: Run): Promise<Packing> {
  const { instance, budget } = run;
  const incumbent = new Incumbent(run, GREEDY[instance.rule](run));
  const isProved = (): boolean => incumbent.isProved;
  runSearch(searchFromBound(incumbent), budget, isProved);
  if (isProved()) return incumbent.packing;
  const rows = rootOf(instance, incumbent.lower).node.demands.filter(Boolean).length;
  const go = (createMaster: MasterFactory): void => {
    const engine = { budget, pricer: new Pricer(budget), createMaster };
    const searches = [{ search: searchFromPacking(incumbent), share: 1 }];
    if (rows <= 2000 && T.share) searches.push({ search: exactSearch(engine, incumbent), share: T.share });
    runSearch(byTurns(budget, searches), budget, isProved);
  };
  if (rows > T.dense && rows <= 2000)
    await withHighs((highs) =>
      go((r, s, b) => (r.kinds.length > T.dense ? new HighsMaster(highs, r, s, b) : new Simplex(r, s, b))),
    );
  else go((...parts) => new Simplex(...parts));
  const modified = instance.rule === 'open' && !isProved() && mffdBelow({ ...run, warnings: [] }, incumbent.upper);
  if (modified) incumbent.offer('greedy', modified);
  return incumbent.packing;
}
