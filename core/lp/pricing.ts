// Pricing: the dearest legal bin at whole-number prices, by depth-first search under the bounds of a price table.
// Its first piece is the only place where the rules differ: that one pays for its weight less its relief.
import type { Budget } from '../support/budget.ts';
import type { Rows } from './master.ts';
import type { Node, Pattern } from './node.ts';
import { type Offer, PriceTable } from './price-table.ts';

const MOST_CELLS = 1_500_000;
const WORK_PER_STEP = 22;
/** How many of one round's patterns may hold the same kind. */
const MOST_USES = 2;

/** An offer, and a bound on the bins that it leads. */
type Leader = { index: number; bound: number };

export type Priced = {
  /** No legal bin costs more. Exact arithmetic stands behind this, so bounds may rest on it. */
  ceiling: number;
  /** Bins that cost more than the threshold. */
  patterns: Pattern[];
};

export class Pricer {
  private readonly budget: Budget;
  private readonly table = new PriceTable();
  /** Grows when the search takes longer than a finer table would. */
  private width = 256;
  private offers: Offer[] = [];
  private rivals: (number[] | undefined)[] = [];
  /** Per kind, how many reasons there are not to take it now. */
  private bans = new Int32Array(0);
  private readonly chosen: number[] = [];
  private best: Pattern | undefined;
  private bestPrice = 0;
  private stepsLeft = 0;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  /** `prices` go by row, and `rows` must be in order of position. */
  price(node: Node, rows: Rows, prices: Float64Array, threshold: number): Priced {
    this.prepare(node, rows, prices);
    const { room } = node;
    const widest = Math.min(room + 1, Math.floor(MOST_CELLS / (this.offers.length + 1)));
    for (;;) {
      const cell = Math.ceil((room + 1) / (2 * this.width >= widest ? widest : this.width));
      const tableWork = this.table.build(this.offers, room, cell);
      this.budget.spend(tableWork);
      const leaders = this.rankLeaders(room);
      const canRefine = 2 * this.width < widest;
      const steps = (2 * tableWork) / WORK_PER_STEP + 2000;
      let isExact = this.findDearest(leaders, room, threshold, steps);
      if (!isExact && canRefine) {
        this.width *= 2;
        if (!this.best) continue;
      }
      if (!isExact && !this.best)
        isExact = this.findDearest(leaders, room, threshold, this.budget.left / 4 / WORK_PER_STEP);
      const ceiling = isExact ? this.bestPrice : Math.max(threshold, leaders[0].bound);
      return { ceiling, patterns: this.best ? this.findOthers(this.best, leaders, node, threshold, steps) : [] };
    }
  }

  private prepare({ kinds, demands, conflicts, room }: Node, rows: Rows, prices: Float64Array): void {
    this.rivals = new Array(kinds.length);
    for (const [one, other] of conflicts) {
      this.rivals[one] = [...(this.rivals[one] ?? []), other];
      this.rivals[other] = [...(this.rivals[other] ?? []), one];
    }
    this.bans = new Int32Array(kinds.length);
    this.offers = [];
    rows.kinds.forEach((kind, row) => {
      const { weight, relief } = kinds[kind];
      const fitting = this.rivals[kind]?.includes(kind)
        ? 1
        : weight > 0
          ? Math.floor((room + relief) / weight)
          : Infinity;
      if (prices[row] > 0)
        this.offers.push({ kind, weight, relief, most: Math.min(demands[kind], fitting), price: prices[row] });
    });
    this.budget.spend(2000 + 250 * rows.kinds.length + 100 * conflicts.length);
  }

  private rankLeaders(room: number): Leader[] {
    const leaders = this.offers.map(({ weight, relief, most, price }, index) => {
      let bound = 0;
      for (let copies = 1; copies <= most; copies++) {
        bound = Math.max(bound, copies * price + this.table.bound(index + 1, room + relief - copies * weight));
      }
      this.budget.spend(WORK_PER_STEP * most);
      return { index, bound };
    });
    return leaders.sort((a, b) => b.bound - a.bound);
  }

  /** Sets `best` to the dearest bin above the threshold. False when the steps ran out first. */
  private findDearest(leaders: Leader[], room: number, threshold: number, steps: number): boolean {
    this.best = undefined;
    this.bestPrice = threshold;
    this.stepsLeft = steps;
    for (const { index, bound } of leaders) {
      if (bound <= this.bestPrice || this.stepsLeft <= 0) break;
      this.take(index, room + this.offers[index].relief, 0);
    }
    this.budget.spend(WORK_PER_STEP * (steps - this.stepsLeft));
    return this.stepsLeft > 0;
  }

  /** More bins above the threshold that overlap little, which brings the program to its optimum in far fewer rounds. */
  private findOthers(
    dearest: Pattern,
    leaders: Leader[],
    { room, demands }: Node,
    threshold: number,
    steps: number,
  ): Pattern[] {
    const patterns: Pattern[] = [];
    const uses = new Int32Array(demands.length);
    const keep = (pattern: Pattern): void => {
      patterns.push(pattern);
      for (const kind of new Set(pattern)) if (++uses[kind] === MOST_USES) this.bans[kind]++;
      this.budget.spend(300 + 20 * pattern.length);
    };
    keep(dearest);
    let spent = 0;
    for (const leader of leaders) {
      if (leader.bound <= threshold || spent > 2 * steps || patterns.length > 5 + leaders.length / 4) break;
      const { kind } = this.offers[leader.index];
      if (this.bans[kind] > 0 || kind === dearest[0]) continue;
      const allowance = 100 + steps / 8;
      this.findDearest([leader], room, threshold, allowance);
      spent += allowance - this.stepsLeft;
      if (this.best) keep(this.best);
    }
    return patterns;
  }

  /** Tries each number of pieces of one offer, and the best of the later offers with them. */
  private take(index: number, free: number, price: number): void {
    const { offers, table, chosen, bans } = this;
    const offer = offers[index];
    const rivals = this.rivals[offer.kind];
    if (rivals) for (const rival of rivals) bans[rival]++;
    let copies = 0;
    for (; copies < offer.most && (copies + 1) * offer.weight <= free; copies++) chosen.push(offer.kind);

    for (; copies > 0; copies--) {
      const left = free - copies * offer.weight;
      const total = price + copies * offer.price;
      this.stepsLeft -= 2;
      if (total > this.bestPrice) {
        this.bestPrice = total;
        this.best = chosen.slice();
        this.stepsLeft -= chosen.length / 4;
      }
      for (let next = index + 1; next < offers.length && this.stepsLeft > 0; next++) {
        const { weight, kind, most, price: nextPrice } = offers[next];
        if (weight > left) {
          this.stepsLeft -= 0.25;
          continue;
        }
        this.stepsLeft--;
        if (total + table.bound(next, left) <= this.bestPrice) break;
        if (
          bans[kind] > 0 ||
          (most === 1 && total + nextPrice + table.bound(next + 1, left - weight) <= this.bestPrice)
        )
          continue;
        this.take(next, left, total);
      }
      chosen.pop();
    }
    if (rivals) for (const rival of rivals) bans[rival]--;
  }
}
