// The default method. Each step runs only if the cheaper ones before it leave a gap between packing and bound:
// 1. cheap bounds and a greedy packing, 2. local search, 3. the linear program and dives, 4. branch-and-price.
import { mffdBelow } from '../heuristics/mffd.ts';
import { withHighs } from '../highs/runtime.ts';
import type { MasterFactory } from '../lp/master.ts';
import type { Run } from '../methods.ts';
import type { Packing } from '../problem/packing.ts';
import { WORK_PER_MS } from '../support/budget.ts';
import { byTurns, runSearch, type Search } from '../support/turns.ts';
import { exactSearch } from './exact-search.ts';
import { greedy } from './greedy.ts';
import { Incumbent } from './incumbent.ts';
import { localSearch } from './local-search.ts';
import { createEngine, simplexAffords, simplexMasters } from './lp-bound.ts';
import { ask, countKinds } from './question.ts';

/** From about here HiGHS overtakes the built-in simplex. The benchmark measures both. */
const FEWEST_HIGHS_ROWS = 110;
/** Beyond this no budget sees the end of column generation. */
const MOST_HIGHS_ROWS = 2000;
/** Loading HiGHS takes about this long, so a smaller budget, such as that of `quick`, never does. */
const HIGHS_LOADING_WORK = 200 * WORK_PER_MS;

/** Runs the local search, by turns with the exact one if there are `masters`, until proof or the budget's end. */
function searchOn(incumbent: Incumbent, local: Search<undefined>, rows: number, masters?: MasterFactory): void {
  const { budget, instance } = incumbent.run;
  // The local search keeps an equal share where it does as well as a dive: on many rows, and under `ordered`.
  const share = rows < 400 && instance.rule !== 'ordered' ? 5 : 1;
  const searches = [{ search: local, share: 1 }];
  if (masters) searches.push({ search: exactSearch(createEngine(budget, masters), incumbent), share });
  runSearch(byTurns(budget, searches), budget, () => incumbent.isProved);
}

/** False, with a warning, if HiGHS failed. */
async function searchWithHighs(incumbent: Incumbent, local: Search<undefined>, rows: number): Promise<boolean> {
  let isFromHighs = (_error: unknown): boolean => true;
  try {
    const { HighsFailure, highsMasters } = await import('../lp/highs-master.ts');
    await withHighs((highs) => {
      isFromHighs = (error) => error instanceof HighsFailure;
      const large = highsMasters(highs);
      const bySize: MasterFactory = (nodeRows, start, budget) =>
        (nodeRows.kinds.length < FEWEST_HIGHS_ROWS ? simplexMasters : large)(nodeRows, start, budget);
      searchOn(incumbent, local, rows, bySize);
    });
    return true;
  } catch (error) {
    if (!isFromHighs(error)) throw error;
    incumbent.run.warnings.push(
      'HiGHS, the WebAssembly solver, failed. The search went on without it, and may have proved less.',
    );
    return false;
  }
}

async function closeGap(incumbent: Incumbent): Promise<void> {
  const { instance, budget } = incumbent.run;
  const rows = countKinds(ask(instance, incumbent.lower));
  let local = localSearch(incumbent);
  // The local search usually wins, so it runs alone for about as long as the linear program would take.
  const lpWork = 1.2e6 + 300 * instance.weights.length + rows * rows * Math.min(rows, 300);
  const headStart = budget.slice(Math.min(budget.left * 0.7, lpWork));
  while (!incumbent.isProved && headStart.spend(100)) local.next();
  if (incumbent.isProved) return;

  if (rows >= FEWEST_HIGHS_ROWS && rows <= MOST_HIGHS_ROWS && budget.left > HIGHS_LOADING_WORK) {
    if (await searchWithHighs(incumbent, local, rows)) return;
    local = localSearch(incumbent);
  }
  searchOn(incumbent, local, rows, simplexAffords(rows, budget) ? simplexMasters : undefined);
}

export async function best(run: Run): Promise<Packing> {
  const start = { ...run, warnings: [] };
  const incumbent = new Incumbent(run, greedy(run));
  if (!incumbent.isProved) await closeGap(incumbent);
  // The search nearly always beats MFFD. This makes it a promise.
  const modified = run.instance.rule === 'open' && !incumbent.isProved && mffdBelow(start, incumbent.upper);
  if (modified) incumbent.offer('greedy', modified);
  return incumbent.packing;
}
