// The greedy packing for `ordered`: best fit from the last item to the first, with AFFD's swap. Going backwards,
// any item met so far may top a new bin, and the item in hand may go inside any bin. O(n log n).
import type { Run } from '../methods.ts';
import { type Packing, packingByItem } from '../problem/packing.ts';
import { firstAtMost } from '../problem/ranking.ts';
import { MaxHeap } from '../support/heap.ts';

/** Beyond this many, the fullest bins are closed for good, which keeps each insertion short. */
const MOST_OPEN_BINS = 1024;

export function bestFitBackwards({ instance: { room, weights } }: Run): Packing {
  const binOf = new Int32Array(weights.length);
  const freeOf = new Float64Array(weights.length);
  const insideItems = new MaxHeap(weights);
  // Open bins by decreasing free space, padded with −1.
  const frees = new Float64Array(MOST_OPEN_BINS + 1).fill(-1);
  const bins = new Int32Array(MOST_OPEN_BINS + 1);
  let openCount = 0;
  let binCount = 0;

  const withdraw = (at: number): void => {
    frees.copyWithin(at, at + 1, openCount + 1);
    bins.copyWithin(at, at + 1, openCount--);
  };
  const list = (bin: number, free: number): void => {
    const at = firstAtMost(frees, free);
    frees.copyWithin(at + 1, at, openCount);
    bins.copyWithin(at + 1, at, openCount);
    frees[at] = freeOf[bin] = free;
    bins[at] = bin;
    if (openCount < MOST_OPEN_BINS) openCount++;
    frees[openCount] = -1;
  };

  for (let item = weights.length - 1; item >= 0; item--) {
    insideItems.push(item);
    const tightest = firstAtMost(frees, weights[item] - 1) - 1;
    if (tightest >= 0) {
      binOf[item] = bins[tightest];
      withdraw(tightest);
      list(binOf[item], freeOf[binOf[item]] - weights[item]);
      continue;
    }
    const top = insideItems.pop();
    if (top !== item) {
      const bin = binOf[top];
      binOf[item] = bin;
      let at = firstAtMost(frees, freeOf[bin]);
      while (at < openCount && bins[at] !== bin) at++;
      if (at < openCount) withdraw(at);
      list(bin, freeOf[bin] + weights[top] - weights[item]);
    }
    binOf[top] = binCount;
    list(binCount++, room);
  }
  return packingByItem(binOf, binCount);
}
