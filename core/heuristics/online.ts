// The online methods place each item as it arrives and never move it. Next fit is O(n), first fit O(n log n).
// Under `open` and `ordered` a bin takes any item while its load is below the capacity.
import type { Run } from '../methods.ts';
import { type Packing, packingByItem } from '../problem/packing.ts';
import { FirstFitTree } from './first-fit-tree.ts';

export function nextFit({ instance: { rule, room, weights } }: Run): Packing {
  const binOf = new Int32Array(weights.length);
  let binCount = 0;
  let free = -1;
  for (let item = 0; item < weights.length; item++) {
    if (free < (rule === 'closed' ? weights[item] : 0)) {
      binCount++;
      free = room;
    }
    free -= weights[item];
    binOf[item] = binCount - 1;
  }
  return packingByItem(binOf, binCount);
}

export function firstFit({ instance: { rule, room, weights } }: Run): Packing {
  const bins = new FirstFitTree();
  const binOf = new Int32Array(weights.length);
  for (let item = 0; item < weights.length; item++) {
    let bin = bins.firstFit(rule === 'closed' ? weights[item] : 0);
    if (bin < 0) bin = bins.open(room);
    bins.add(bin, weights[item]);
    binOf[item] = bin;
  }
  return packingByItem(binOf, bins.binCount);
}
