// Branch-and-price with the rule of Ryan and Foster, 1981, carried over to kinds with many pieces as by da Silva and
// Schouery: either some bin holds two given kinds, and one piece of each is glued, or no bin does.
import type { Search } from '../support/turns.ts';
import { fillWholeBins, isFinished } from './dive.ts';
import { glue, type Node, separate } from './node.ts';
import { type Engine, relax } from './relaxation.ts';

/** A packing, or a proof that there is none, or neither because the floats of the program went astray. */
export type Verdict = Node | 'impossible' | 'unknown';

/** The pair that the solution has together in a fraction of a bin, with heavy pairs and large fractions first. */
function choosePair({ columns, kinds }: Node): [number, number] | undefined {
  const together = new Map<number, number>();
  for (const { pattern, amount } of columns) {
    if (amount === 0) continue;
    const distinct = [...new Set(pattern)].sort((a, b) => a - b);
    distinct.forEach((first, at) => {
      const repeats = pattern.indexOf(first) !== pattern.lastIndexOf(first);
      for (const second of distinct.slice(repeats ? at : at + 1)) {
        const key = first * kinds.length + second;
        together.set(key, (together.get(key) ?? 0) + amount);
      }
    });
  }
  let best: [number, number] | undefined;
  let bestScore = -1;
  for (const [key, amount] of together) {
    const pair: [number, number] = [Math.floor(key / kinds.length), key % kinds.length];
    const fraction = (amount + 1e-4) % 1;
    const weight = kinds[pair[0]].weight + kinds[pair[1]].weight;
    const score = fraction < 2e-4 ? 0 : weight * (1 + 0.01 * fraction);
    if (score > bestScore) [best, bestScore] = [pair, score];
  }
  return best;
}

/** Decides whether the pieces of `root` fit into `binCount` bins, depth first. */
export function* branchAndPrice(engine: Engine, root: Node, binCount: number): Search<Verdict> {
  let verdict: Verdict = 'impossible';
  const pending = [(): Node => root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, bound } = yield* relax(engine, next(), { refuteAbove: binCount, settleAt: binCount });
    if (bound > binCount) continue;
    const whole = fillWholeBins(node);
    if (isFinished(whole) && whole.filledCount <= binCount) return whole;
    const pair = choosePair(node);
    engine.budget.spend(1000 * node.columns.length);
    if (pair)
      pending.push(
        () => separate(node, ...pair),
        () => glue(node, ...pair),
      );
    else verdict = 'unknown';
  }
  return verdict;
}
