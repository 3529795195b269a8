// Diving: fill the bins that the linear program is surest of, solve again for the rest, and so on down. Where that
// leads nowhere it takes a limited number of other turns (Harvey and Ginsberg, 1995).
import type { Random } from '../support/random.ts';
import type { Search } from '../support/turns.ts';
import { type Column, fillBins, type Node } from './node.ts';
import { type Engine, relax, VALUE_TOLERANCE } from './relaxation.ts';

const NEARLY_ONE = 1 - 1e-4;
const TRIES_PER_NODE = 4;

export type DiveGuide = {
  /** The most bins that a packing may take to be of use. */
  mostBins: () => number;
  /** Gets each node where a dive ends, with all its pieces packed or not. */
  onEnd: (node: Node) => Search;
  random: Random;
};

export function isFinished(node: Node): boolean {
  return node.demands.every((demand) => demand === 0);
}

export function fillWholeBins(node: Node): Node {
  return fillBins(node, ({ amount }) => Math.floor(amount + 1 - NEARLY_ONE));
}

/** Heavy pieces have the fewest ways to be packed, so their bins are best settled early. */
function heaviness({ kinds, room }: Node, { pattern }: Column): number {
  return pattern.reduce((most, kind) => Math.max(most, kinds[kind].weight - kinds[kind].relief), 0) / (room + 1);
}

/** `node` must carry its solution. `noise` shuffles the choices, so that another dive goes another way. */
export function* dive(engine: Engine, node: Node, guide: DiveGuide, detours: number, noise: number): Search {
  const whole = fillWholeBins(node);
  if (isFinished(whole)) return yield* guide.onEnd(whole);
  const choices = node.columns
    .filter(({ amount }) => amount % 1 > 1 - NEARLY_ONE && amount % 1 < NEARLY_ONE)
    .map((column) => ({
      column,
      score: (column.amount % 1) + heaviness(node, column) + noise * guide.random.fraction(),
    }))
    .sort((a, b) => b.score - a.score);

  let descents = 0;
  for (const { column } of choices.slice(0, TRIES_PER_NODE + detours)) {
    const countOf = (other: Column): number => Math.floor(other.amount + 1 - NEARLY_ONE) + (other === column ? 1 : 0);
    const goal = { refuteAbove: guide.mostBins(), settleAt: 0 };
    const child = yield* relax(engine, fillBins(node, countOf), goal);
    if (Math.max(child.bound, child.value - VALUE_TOLERANCE) > guide.mostBins()) continue;
    yield* dive(engine, child.node, guide, detours - descents, noise);
    if (++descents > detours) return;
  }
  if (descents === 0) yield* guide.onEnd(whole);
}
