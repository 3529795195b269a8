import type { Rows } from './master.ts';
import type { Node } from './node.ts';

const MOST_STRETCHES = 64;

/**
 * A guess at the duals, by row, at which no bin costs more than 1: weight over room.
 *
 * Where the leader of a bin takes no room, a weight counts up to a cap t, and the bin holds room + t. The best cap is
 * the lightest piece that would lead a bin if pieces could be cut. A stretch of positions may have a cap of its own,
 * so long as caps never fall towards later positions, whose pieces have more bins open to them.
 */
export function firstPrices({ kinds, room }: Node, rows: Rows): Float64Array {
  const weights = rows.kinds.map((kind) => kinds[kind].weight);
  if (rows.kinds.every((kind) => kinds[kind].relief === 0))
    return Float64Array.from(weights, (weight) => weight / (room || 1));

  const capOf = (sorted: number[]): number => {
    let inside = sorted.reduce((sum, row) => sum + weights[row] * rows.demands[row], 0);
    let leaders = 0;
    for (const row of sorted) {
      inside -= weights[row] * rows.demands[row];
      leaders += rows.demands[row];
      if (inside <= leaders * room) return weights[row];
    }
    return 0;
  };
  // Pools adjacent violators, starting from a bounded number of stretches so that it stays O(n log n).
  const stretches: { sorted: number[]; cap: number }[] = [];
  const length = Math.max(4, Math.ceil(weights.length / MOST_STRETCHES));
  for (let row = 0; row < weights.length; row += length) {
    let sorted = weights.slice(row, row + length).map((_, at) => row + at);
    for (;;) {
      const cap = capOf(sorted.sort((a, b) => weights[b] - weights[a]));
      const previous = stretches.at(-1);
      if (!previous || previous.cap < cap) {
        stretches.push({ sorted, cap });
        break;
      }
      sorted = previous.sorted.concat(sorted);
      stretches.pop();
    }
  }
  const prices = new Float64Array(weights.length);
  for (const { sorted, cap } of stretches) {
    for (const row of sorted) {
      const { weight, relief } = kinds[rows.kinds[row]];
      prices[row] = (weight - relief + Math.min(relief, cap)) / (room + cap || 1);
    }
  }
  return prices;
}
