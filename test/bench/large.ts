// Very many items: the heuristics against a sort and against bin-packer, and how near `best` gets to its bound.
import { firstFitDecreasing } from 'bin-packer';
import { generate } from '../../core/generate.ts';
import { solve } from '../../core/solve.ts';
import { medianMs, timed } from './measure.ts';
import type { Ratio } from './results.ts';

/** The paper's uniform distributions, as capacity, lightest and heaviest. */
const DISTRIBUTIONS = [
  [150, 20, 100],
  [200, 20, 140],
  [200, 20, 160],
  [200, 40, 140],
  [200, 40, 160],
];

const GRAINS = { 'few distinct weights': 1, 'nearly all distinct': 10_000_000 };

function draw(n: number, [capacity, min, max]: number[], grain: number) {
  return generate({ n, capacity: capacity * grain, min: min * grain, max: max * grain });
}

export async function* measureLarge(): AsyncGenerator<Ratio> {
  for (const [kind, grain] of Object.entries(GRAINS)) {
    const [large, small] = [1_000_000, 100_000].map((n) => ({ ...draw(n, DISTRIBUTIONS[0], grain), method: 'affd' }));
    await solve(large);
    const copies = Array.from({ length: 7 }, () => Float64Array.from(large.items));
    const sortMs = await medianMs(() => copies.pop()?.sort(), 7);
    const largeMs = await medianMs(() => solve(large), 7);
    // Ten in a row, so that the small problem pays its share of garbage collection too.
    const smallMs = (await medianMs(() => Promise.all(Array.from({ length: 10 }, () => solve(small))), 7)) / 10;
    const what = `A whole affd solve of 1,000,000 items, ${kind}`;
    yield { what: `${what}, against Float64Array.sort`, value: largeMs / sortMs, unit: 'times', atMost: 4 };
    yield { what: `${what}, against one of 100,000`, value: largeMs / smallMs, unit: 'times', atMost: 15 };
  }

  const closed = { ...draw(100_000, DISTRIBUTIONS[0], 1), rule: 'closed', method: 'ffd' } as const;
  const theirs = await timed(() => firstFitDecreasing([...closed.items], (weight) => weight, closed.capacity));
  const value = theirs.ms / (await medianMs(() => solve(closed), 31));
  yield { what: 'bin-packer’s FFD on 100,000 items, against ours', value, unit: 'times', atLeast: 100 };

  for (const [kind, grain] of Object.entries(GRAINS)) {
    let worst = 0;
    for (const distribution of DISTRIBUTIONS) {
      const { binCount, lowerBound } = await solve(draw(100_000, distribution, grain));
      worst = Math.max(worst, 100 * (binCount / lowerBound - 1));
    }
    const what = `best at normal on 100,000 items, ${kind}: above its bound, worst of the paper’s five distributions`;
    yield { what, value: worst, unit: '%', atMost: 0.1 };
  }
}
