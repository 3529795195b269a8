// The one-bin search of Gupta and Ho, 1999: depth first over decreasing weights, keeping the first of the fullest
// sets. O(2ⁿ) as printed. Every cut below skips only sets that cannot be strictly fuller, so the answer is the same.
import type { Budget } from '../support/budget.ts';
import type { Stock } from './stock.ts';

/** `copies[i]` items of the group `groups[i]`. */
export type Fill = { groups: number[]; copies: number[]; slack: number };

const WORK_PER_NODE = 70;
const SEEN_SLOTS = 1 << 14;

export class LeastSlackSearch {
  /** Whether the budget ended a search early. */
  cutShort = false;
  private readonly stock: Stock;
  /** The weight left in each group and all lighter ones. Items only leave, so old sums still bound it. */
  private readonly weightFrom: Float64Array;
  /** Per slot: a slack, the first group open to it, and the search that met it. */
  private readonly seen = new Float64Array(3 * SEEN_SLOTS);
  private searches = 0;

  constructor(stock: Stock) {
    this.stock = stock;
    this.weightFrom = new Float64Array(stock.weights.length + 1);
    this.sumWeights();
  }

  /** The fullest set for `room`. It stops at `leastSlack`, which the caller knows that no set beats. */
  find(room: number, leastSlack: number, budget: Budget, onBetter?: (fill: Fill) => void): Fill {
    const { stock, weightFrom } = this;
    const { weights, counts, lightest } = stock;
    const groups: number[] = [];
    const copies: number[] = [];
    let best: Fill = { groups: [], copies: [], slack: room };
    let slack = room;
    let from = 0;
    this.searches++;

    for (let nodes = 1; ; nodes++) {
      const group = slack < lightest ? weights.length : stock.nextAtMost(slack, from);
      const most = group < weights.length && Math.min(weightFrom[group], Math.floor(slack / lightest) * weights[group]);
      const hasBudget = budget.spend(WORK_PER_NODE);
      if (nodes === weights.length) this.sumWeights();
      if (most && slack - most < best.slack && !this.wasSeen(slack, group)) {
        const taken = Math.min(counts[group], Math.floor(slack / weights[group]));
        groups.push(group);
        copies.push(taken);
        slack -= taken * weights[group];
        from = group + 1;
        continue;
      }

      if (slack < best.slack) {
        best = { groups: groups.slice(), copies: copies.slice(), slack };
        budget.spend(groups.length * 4);
        onBetter?.(best);
      }
      if (best.slack <= leastSlack || groups.length === 0) return best;
      if (!hasBudget) {
        this.cutShort = true;
        return best;
      }
      const top = groups.length - 1;
      slack += weights[groups[top]];
      from = groups[top] + 1;
      if (--copies[top] === 0) {
        groups.pop();
        copies.pop();
      }
    }
  }

  /** Whether this search has been here before: the same slack, with the same groups to choose from. */
  private wasSeen(slack: number, group: number): boolean {
    const { seen } = this;
    const slot = 3 * ((slack + group * 40_503) & (SEEN_SLOTS - 1));
    if (seen[slot] === slack && seen[slot + 1] === group && seen[slot + 2] === this.searches) return true;
    seen[slot] = slack;
    seen[slot + 1] = group;
    seen[slot + 2] = this.searches;
    return false;
  }

  private sumWeights(): void {
    const { weights, counts } = this.stock;
    for (let group = weights.length - 1; group >= 0; group--) {
      this.weightFrom[group] = this.weightFrom[group + 1] + weights[group] * counts[group];
    }
  }
}
