// The rearrangement algorithm of Puccetti and Rüschendorf, 2012, turned on bins: take one piece out of every bin, and
// give the lightest back to the fullest. One sort evens out thousands of bins, which pair by pair takes far longer.
import { Ranker } from '../problem/ranking.ts';
import type { Random } from '../support/random.ts';
import type { Layout } from './layout.ts';

export class Rearrangement {
  private readonly layout: Layout;
  /** Bin b has the slots from `starts[b]` up to `starts[b + 1]`. An empty bin has one, holding −1. */
  private readonly starts: Int32Array;
  private readonly slots: Int32Array;
  private readonly slotWeights: Float64Array;
  private readonly loads: Float64Array;
  private readonly taken: Int32Array;
  private readonly takenWeights: Float64Array;
  private readonly emptied: Int32Array;
  private readonly binRanker: Ranker;
  private readonly pieceRanker: Ranker;

  constructor(layout: Layout) {
    const { binCount, weights, first } = layout.question;
    this.layout = layout;
    this.starts = new Int32Array(binCount + 1);
    this.slots = new Int32Array(weights.length - first + binCount).fill(-1);
    for (let bin = 0, slot = 0; bin < binCount; bin++) {
      for (let piece = layout.head[bin]; piece >= 0; piece = layout.next[piece]) this.slots[slot++] = piece;
      if (layout.head[bin] < 0) slot++;
      this.starts[bin + 1] = slot;
    }
    this.slotWeights = new Float64Array(this.slots.length);
    for (let slot = 0; slot < this.slots.length; slot++) {
      if (this.slots[slot] >= 0) this.slotWeights[slot] = weights[this.slots[slot]];
    }
    this.loads = layout.loads.slice();
    this.taken = new Int32Array(binCount);
    this.takenWeights = new Float64Array(binCount);
    this.emptied = new Int32Array(binCount);
    this.binRanker = new Ranker(binCount);
    this.pieceRanker = new Ranker(binCount);
  }

  /** Returns the excess afterwards, which is never more than before. */
  sweep(random: Random): number {
    const { starts, slots, slotWeights, loads, taken, takenWeights, emptied } = this;
    const { binCount, room } = this.layout.question;
    for (let bin = 0; bin < binCount; bin++) {
      const slot = starts[bin] + random.below(starts[bin + 1] - starts[bin]);
      emptied[bin] = slot;
      taken[bin] = slots[slot];
      takenWeights[bin] = slotWeights[slot];
      loads[bin] -= slotWeights[slot];
    }
    const fullest = this.binRanker.rank(loads).items;
    const heaviest = this.pieceRanker.rank(takenWeights);
    let excess = 0;
    for (let at = 0; at < binCount; at++) {
      const bin = fullest[at];
      const rank = binCount - 1 - at;
      slots[emptied[bin]] = taken[heaviest.items[rank]];
      slotWeights[emptied[bin]] = heaviest.weights[rank];
      loads[bin] += heaviest.weights[rank];
      if (loads[bin] > room) excess += loads[bin] - room;
    }
    return excess;
  }

  /** Writes the result into the layout. */
  commit(): void {
    const { starts, slots, layout } = this;
    for (let bin = 0; bin + 1 < starts.length; bin++) {
      for (let slot = starts[bin]; slot < starts[bin + 1]; slot++)
        if (slots[slot] >= 0) layout.binOf[slots[slot]] = bin;
    }
    layout.relink();
  }
}
