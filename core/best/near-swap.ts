// With thousands of distinct weights, two random bins seldom hold the exchange that fits. Pieces are in order of
// weight, so the pieces a little lighter than a given one stand right behind it, and can be searched directly.
import { firstAtMost } from '../problem/ranking.ts';
import type { Random } from '../support/random.ts';
import type { Layout } from './layout.ts';

const CANDIDATES = 24;

/** Tries to swap a piece of an overfull bin for a lighter one whose bin can take the difference. Returns its work. */
export function nearSwap(layout: Layout, bin: number, random: Random): number {
  const { binOf, loads, next } = layout;
  const { weights, room } = layout.question;
  let piece = layout.head[bin];
  let size = 1;
  for (let other = next[piece]; other >= 0; other = next[other]) if (random.below(++size) === 0) piece = other;

  const weight = weights[piece];
  const excess = loads[bin] - room;
  // Those that would mend the bin come first in the range; the candidates are spread over all that would help.
  const reach = firstAtMost(weights, weight - 2 * excess, piece) - piece + CANDIDATES;
  let best = -1;
  let bestGain = 0;
  for (let tried = 0; tried < CANDIDATES; tried++) {
    const other = piece + 1 + random.below(reach);
    if (other >= weights.length) continue;
    const difference = weight - weights[other];
    const free = room - loads[binOf[other]];
    const gain = Math.min(difference, excess) - Math.max(0, difference - Math.max(0, free));
    if (gain > bestGain) {
      best = other;
      bestGain = gain;
    }
  }
  if (best >= 0) {
    const otherBin = binOf[best];
    layout.move(piece, otherBin);
    layout.move(best, bin);
    layout.weigh(bin);
    layout.weigh(otherBin);
  }
  return 200 + 25 * size + 20 * CANDIDATES;
}
