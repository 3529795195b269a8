// Column generation (Gilmore and Gomory, 1961): solve the master, ask pricing for bins that would improve it, repeat.
import type { Budget } from '../support/budget.ts';
import type { Search } from '../support/turns.ts';
import { firstPrices } from './first-prices.ts';
import { type MasterFactory, rowsOf } from './master.ts';
import type { Node, Pattern } from './node.ts';
import { dot, type Prices, roundDown, toPrices, unitPrice } from './prices.ts';
import type { Pricer } from './pricing.ts';

export type Engine = { budget: Budget; pricer: Pricer; createMaster: MasterFactory };

export type Relaxation = {
  /** With the columns of the solution. */
  node: Node;
  /** The bins that the fractional solution takes, filled ones included. An estimate. */
  value: number;
  /** Proved: the node needs at least this many bins, filled ones included. */
  bound: number;
};

export type Goal = {
  /** Stop as soon as more bins than this are proved necessary. */
  refuteAbove: number;
  /** Stop as soon as the fractional solution takes no more bins than this. */
  settleAt: number;
  /** Gets the prices behind each rise of the bound. */
  onBound?: (prices: Prices) => void;
};

export const VALUE_TOLERANCE = 1e-6;
/** A pattern improves the master when its duals sum to more than this. */
const IMPROVING = 1 + 1e-8;
/** Pricing most of the way towards the best duals so far (Wentges, 1997) stops them swinging, and saves rounds. */
const PULL = 0.97;

export function* relax({ budget, pricer, createMaster }: Engine, node: Node, goal: Goal): Search<Relaxation> {
  const rows = rowsOf(node);
  let value = node.filledCount;
  let bound = node.filledCount;
  if (rows.kinds.length === 0) return { node, value, bound };
  const unit = unitPrice(rows);
  let centre = firstPrices(node, rows);
  budget.spend(8000 + 300 * (node.kinds.length + node.columns.length));

  const master = createMaster(rows, node.columns, budget);
  try {
    for (let pull = PULL; ; ) {
      do yield;
      while (!master.improve());
      const duals = master.duals();
      value = node.filledCount + dot(duals, rows.demands);
      if (value <= goal.settleAt + VALUE_TOLERANCE) break;

      const prices = roundDown(
        duals.map((dual, row) => pull * centre[row] + (1 - pull) * dual),
        unit,
      );
      const { ceiling, patterns } = pricer.price(node, rows, prices, Math.ceil(unit * IMPROVING * IMPROVING));
      const binsByPrice = dot(prices, rows.demands) / ceiling;
      if (binsByPrice > dot(centre, rows.demands) || patterns.length === 0)
        centre = prices.map((price) => price / ceiling);
      if (node.filledCount + Math.ceil(binsByPrice) > bound) {
        bound = node.filledCount + Math.ceil(binsByPrice);
        goal.onBound?.(toPrices(rows, prices, ceiling));
        if (bound > goal.refuteAbove) return { node, value, bound };
      }

      // The last rounds gain next to nothing, and are skipped once they cannot change the count.
      const distance = value - node.filledCount - dot(centre, rows.demands);
      if (distance < (bound - value) / 2) break;

      const improves = (pattern: Pattern): boolean =>
        pattern.reduce((sum, kind) => sum + duals[rows.rowOf[kind]], 0) > IMPROVING;
      const improving = patterns.filter(improves);
      if (improving.length === 0 && pull === 0) break;
      pull = improving.length > 0 ? PULL : Math.max(0, pull - 0.5);
      master.add(improving);
    }
    return { node: { ...node, columns: master.columns() }, value, bound };
  } finally {
    master.dispose();
  }
}
