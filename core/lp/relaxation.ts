// Column generation (Gilmore and Gomory, 1961). The master's duals are only ever used after rounding to whole prices,
// at which pricing is exact; total price over the dearest bin is then a bound (Farley, 1990) that no float can spoil.
import { T } from '../best/resplit.ts';
import type { Budget } from '../support/budget.ts';
import type { Search } from '../support/turns.ts';
import { firstPrices } from './first-prices.ts';
import type { MasterFactory, Rows } from './master.ts';
import type { Node } from './node.ts';
import type { Pricer } from './pricing.ts';

export type Engine = { budget: Budget; pricer: Pricer; createMaster: MasterFactory };

/** Whole prices by kind, at which the node's pieces cost `total` and no legal bin more than `perBin`. */
export type Prices = { byKind: Float64Array; total: number; perBin: number };

export type Relaxation = {
  /** With the columns of the solution. */
  node: Node;
  /** The bins that the fractional solution takes, filled ones included. An estimate. */
  value: number;
  /** Proved: the node needs at least this many bins, filled ones included. */
  bound: number;
  prices?: Prices;
};

export type Goal = {
  /** Stop as soon as more bins than this are proved necessary. */
  refuteAbove: number;
  /** Stop as soon as the fractional solution takes no more bins than this. */
  settleAt: number;
  onBound?: (prices: Prices) => void;
};

export const VALUE_TOLERANCE = 1e-6;

function rowsOf({ kinds, demands }: Node): Rows {
  const live = kinds.map((_, kind) => kind).filter((kind) => demands[kind] > 0);
  live.sort((a, b) => kinds[a].position - kinds[b].position);
  const rowOf = new Int32Array(kinds.length);
  live.forEach((kind, row) => {
    rowOf[kind] = row;
  });
  return { kinds: live, rowOf, demands: Float64Array.from(live, (kind) => demands[kind]) };
}

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}

export function* relax(engine: Engine, node: Node, goal: Goal): Search<Relaxation> {
  const { budget, pricer } = engine;
  const rows = rowsOf(node);
  const pieces = rows.demands.reduce((sum, demand) => sum + demand, 0);
  // One bin's worth, as large as keeps every total exact.
  const unit = Math.min(2 ** 36, Math.floor(2 ** 50 / (pieces + 1)));
  const threshold = Math.ceil(unit * (1 + 2e-8));
  const result: Relaxation = { node, value: node.filledCount, bound: node.filledCount };
  if (pieces === 0) return result;

  // Pricing halfway to the best known duals (Wentges, 1997) stops them from swinging, and saves most rounds.
  let centre = firstPrices(node, rows);
  let centreValue = dot(centre, rows.demands);
  budget.spend(8000 + 300 * (node.kinds.length + node.columns.length));
  const master = engine.createMaster(rows, node.columns, budget);
  try {
    for (let pull = T.alpha; ; ) {
      do yield;
      while (!master.improve());
      const duals = master.duals();
      result.value = node.filledCount + dot(duals, rows.demands);
      if (result.value <= goal.settleAt + VALUE_TOLERANCE) break;

      const prices = duals.map((dual, row) =>
        Math.floor(unit * Math.min(1, pull * centre[row] + (1 - pull) * (dual > 0 ? dual : 0))),
      );
      const { ceiling, patterns } = pricer.price(node, rows, prices, threshold);
      const total = dot(prices, rows.demands);
      if (total / ceiling > centreValue || patterns.length === 0)
        [centre, centreValue] = [prices.map((price) => price / ceiling), total / ceiling];
      const bound = node.filledCount + Math.ceil(total / ceiling);
      if (bound > result.bound) {
        const byKind = new Float64Array(node.kinds.length);
        rows.kinds.forEach((kind, row) => {
          byKind[kind] = prices[row];
        });
        result.bound = bound;
        result.prices = { byKind, total, perBin: ceiling };
        goal.onBound?.(result.prices);
        if (bound > goal.refuteAbove) break;
      }
      if (
        T.early > 0 &&
        result.value - node.filledCount - centreValue < T.early &&
        Math.ceil(result.value - VALUE_TOLERANCE) <= result.bound
      )
        break;

      const improving = patterns.filter(
        (pattern) => pattern.reduce((sum, kind) => sum + duals[rows.rowOf[kind]], 0) > 1 + 1e-8,
      );
      if (improving.length === 0 && pull === 0) break;
      pull = improving.length > 0 ? T.alpha : pull > 0.3 ? pull - 0.4 : 0;
      master.add(improving);
    }
    return { ...result, node: { ...node, columns: master.columns() } };
  } finally {
    master.dispose();
  }
}
