// Branch-and-price with the rule of Ryan and Foster, 1981, for kinds of many pieces: either some bin holds two given
// kinds, and one piece of each is glued together, or no bin does.
import type { Budget } from '../support/budget.ts';
import type { Search } from '../support/turns.ts';
import { fillWholeBins, isFinished } from './dive.ts';
import { glue, type Node, separate } from './node.ts';
import { type Engine, relax } from './relaxation.ts';

/** A packing; or a proof that there is none; or neither, because part of the tree had to be passed over. */
export type Verdict = Node | 'impossible' | 'unknown';

type Pair = [number, number];

/** The nodes on one path may hold about this many bytes. */
const MOST_HELD = 24e6;

/** For each pair of kinds, as `first × kinds + second`, the number of bins in which the solution has them together. */
function countTogether({ columns, kinds }: Node, budget: Budget): Map<number, number> {
  const together = new Map<number, number>();
  for (const { pattern, amount } of columns) {
    if (amount === 0) continue;
    const distinct = [...new Set(pattern)].sort((a, b) => a - b);
    budget.spend(1000 + 20 * distinct.length * (pattern.length + 10 * distinct.length));
    for (const [at, first] of distinct.entries()) {
      const repeats = pattern.indexOf(first) !== pattern.lastIndexOf(first);
      // Heavy kinds come first and decide the most; the cut keeps bins of hundreds of kinds affordable.
      for (const second of distinct.slice(repeats ? at : at + 1, 32)) {
        const key = first * kinds.length + second;
        together.set(key, (together.get(key) ?? 0) + amount);
      }
    }
  }
  return together;
}

/** The same for the same pair anywhere in the tree, though glued kinds are numbered afresh on each path. */
function nameOf({ kinds }: Node, [first, second]: Pair): string {
  return `${kinds[first].parts}|${kinds[second].parts}`;
}

/** From 0 to about 2. Pieces with the fewest choices come first: heavy ones, or under `ordered` the latest items. */
function urgency({ kinds, room }: Node, pair: Pair): number {
  const [a, b] = pair.map((kind) => kinds[kind]);
  return a.relief + b.relief > 0 ? 2 - (a.position + b.position) / kinds.length : (a.weight + b.weight) / (room + 1);
}

/**
 * A pair that is together in a fraction of a bin. Pairs that closed a subtree quickly elsewhere come first, which
 * spares proving the same thing again under every choice that has no bearing on it.
 */
function choosePair(node: Node, merits: Map<string, number>, budget: Budget): Pair | undefined {
  const { kinds } = node;
  let best: Pair | undefined;
  let bestScore = -1;
  for (const [key, amount] of countTogether(node, budget)) {
    const pair: Pair = [Math.floor(key / kinds.length), key % kinds.length];
    const fraction = (amount + 1e-4) % 1;
    const score =
      fraction < 2e-4 ? 0 : urgency(node, pair) * (1 + fraction / 100) + 1000 * (merits.get(nameOf(node, pair)) ?? 0);
    if (score > bestScore) [best, bestScore] = [pair, score];
  }
  return best;
}

/** Decides whether the pieces of `root` fit into `binCount` bins, depth first. */
export function* branchAndPrice(engine: Engine, root: Node, binCount: number): Search<Verdict> {
  const merits = new Map<string, number>();
  const path: { node: Node; pair: Pair; isGlued: boolean; visit: number; held: number }[] = [];
  let verdict: Verdict = 'impossible';
  for (let next = root, visit = 0; ; visit++) {
    const { node, bound } = yield* relax(engine, next, { refuteAbove: binCount, settleAt: binCount });
    if (bound <= binCount) {
      const whole = fillWholeBins(node);
      if (isFinished(whole) && whole.filledCount <= binCount) return whole;
      const pair = choosePair(node, merits, engine.budget);
      const held = (path.at(-1)?.held ?? 0) + 12 * node.kinds.length + 80 * node.columns.length;
      if (pair && held <= MOST_HELD) {
        path.push({ node, pair, isGlued: true, visit, held });
        next = glue(node, ...pair);
        continue;
      }
      verdict = 'unknown';
    }

    let branch = path.at(-1);
    for (; branch && !branch.isGlued; branch = path.at(-1)) {
      const name = nameOf(branch.node, branch.pair);
      merits.set(name, (merits.get(name) ?? 0) + 1 / (visit - branch.visit));
      path.pop();
    }
    if (!branch) return verdict;
    branch.isGlued = false;
    next = separate(branch.node, ...branch.pair);
  }
}
