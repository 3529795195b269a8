// Step 3 of `best`: the linear program as a bound.
import type { LowerBound } from '../bounds/lower-bound.ts';
import { firstPrices } from '../lp/first-prices.ts';
import { type MasterFactory, rowsOf } from '../lp/master.ts';
import { trimColumns } from '../lp/node.ts';
import { type Prices, roundDown, toPrices, unitPrice } from '../lp/prices.ts';
import { Pricer } from '../lp/pricing.ts';
import { type Engine, relax } from '../lp/relaxation.ts';
import { Simplex } from '../lp/simplex.ts';
import type { Run } from '../methods.ts';
import type { Instance } from '../problem/instance.ts';
import type { Packing } from '../problem/packing.ts';
import type { Budget } from '../support/budget.ts';
import { runSearch, type Search } from '../support/turns.ts';
import { ask, countKinds, toAssignment } from './question.ts';
import { boundOf, columnsOf, type Root, rootOf } from './root.ts';

/** The built-in simplex holds a square of the rows, and setting it up is one step that cannot be paused. */
export function simplexAffords(rows: number, budget: Budget): boolean {
  return rows <= 1000 && 40 * rows * rows < budget.left;
}

export const simplexMasters: MasterFactory = (rows, start, budget) => new Simplex(rows, start, budget);

export function createEngine(budget: Budget, createMaster: MasterFactory = simplexMasters): Engine {
  return { budget, pricer: new Pricer(budget), createMaster };
}

export type Climb = {
  /** Its bins are the first columns. */
  packing: Packing;
  binCount: number;
  onBound: (bound: LowerBound) => void;
  /** Whether to go on to the program's optimum once it is plain that the count cannot be refuted. */
  toOptimum: boolean;
};

/** Solves the program at `binCount`, and at each higher count that it proves. Returns the first root that stands. */
export function* climb(
  engine: Engine,
  instance: Instance,
  { packing, binCount, onBound, toOptimum }: Climb,
): Search<Root> {
  const itemCount = instance.weights.length;
  let root = rootOf(instance, binCount);
  let columns = columnsOf(root, toAssignment(instance, packing), packing.binCount);
  for (let proved = binCount; ; ) {
    engine.budget.spend(300 * itemCount);
    const onPrices = (prices: Prices): void => {
      const bound = boundOf(instance, root, prices);
      if (!bound) return;
      engine.budget.spend(20 * itemCount);
      proved = Math.max(proved, bound.bins);
      onBound(bound);
    };
    const goal = { refuteAbove: Infinity, settleAt: toOptimum ? 0 : proved, onBound: onPrices };
    const { node } = yield* relax(engine, { ...root.node, columns }, goal);
    if (proved === root.question.binCount) return { ...root, node };
    root = rootOf(instance, proved);
    columns = trimColumns(node.columns, root.node.demands);
  }
}

/**
 * Raises the run's bound by the program alone, without Wasm, starting at `binCount` and aiming at `goal`.
 * False when the problem's size or the budget stopped it first.
 */
export function raiseByLp(run: Run, packing: Packing, binCount: number, goal: number): boolean {
  const { instance, budget } = run;
  let reached = binCount;
  const onBound = (bound: LowerBound): void => {
    reached = Math.max(reached, bound.bins);
    if (bound.bins >= run.lowerBound.bins) run.lowerBound = bound;
  };
  if (binCount < goal && !simplexAffords(countKinds(ask(instance, binCount)), budget)) return false;
  const search = climb(createEngine(budget), instance, { packing, binCount, onBound, toOptimum: false });
  return runSearch(search, budget, () => reached >= goal);
}

/** CBA, which leads under `ordered`, comes without prices. This looks for prices that prove as much. */
export function certifyOrdered(run: Run, packing: Packing): void {
  const { instance } = run;
  const { bins } = run.lowerBound;
  const root = rootOf(instance, bins - 1);
  const rows = rowsOf(root.node);
  const unit = unitPrice(rows);
  // No bin costs more than 1 at the first prices. Their float error, times the unit, is far below a whole price.
  const direct = boundOf(instance, root, toPrices(rows, roundDown(firstPrices(root.node, rows), unit), unit));
  if (direct) run.lowerBound = direct;
  else if (!raiseByLp(run, packing, bins - 1, bins)) {
    run.warnings.push('The lower bound holds, but no certificate for it was found within the effort.');
  }
}
