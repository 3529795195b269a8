import type { Instance } from './instance.ts';

/** Bin b holds `items[starts[b]]` up to `items[starts[b + 1]]`, in loading order. */
export type Packing = { binCount: number; items: Int32Array; starts: Int32Array };

/** Collects `sequence[at]` into bin `bins[at]`, in the order given. Empty bins are dropped. */
function collect(
  bins: Int32Array,
  binLimit: number,
  sequence: Int32Array | undefined,
  firstGoesLast: boolean,
): Packing {
  const next = new Int32Array(binLimit);
  for (let at = 0; at < bins.length; at++) next[bins[at]]++;
  const starts = new Int32Array(binLimit + 1);
  let binCount = 0;
  for (let bin = 0; bin < binLimit; bin++) {
    const size = next[bin];
    next[bin] = starts[binCount];
    if (size > 0) starts[++binCount] = next[bin] + size;
  }
  const items = new Int32Array(bins.length);
  for (let at = 0; at < bins.length; at++) items[next[bins[at]]++] = sequence ? sequence[at] : at;
  for (let bin = 0; firstGoesLast && bin < binCount; bin++) {
    const first = items[starts[bin]];
    const last = starts[bin + 1] - 1;
    for (let at = starts[bin]; at < last; at++) items[at] = items[at + 1];
    items[last] = first;
  }
  return { binCount, items, starts: starts.subarray(0, binCount + 1) };
}

/** The packing that loads each bin in input order. */
export function packingByItem(binOfItem: Int32Array, binLimit: number): Packing {
  return collect(binOfItem, binLimit, undefined, false);
}

/** The packing that loads heavy items first, except that under `open` a bin's heaviest item goes last. */
export function packingByRank(instance: Instance, binOfRank: Int32Array, binLimit: number): Packing {
  return collect(binOfRank, binLimit, instance.ranking.items, instance.rule === 'open');
}

/**
 * The last guard before an answer leaves. It fails only through a fault in a method, never through input.
 * Returns the weights in the packing's order.
 */
export function assertLegal({ rule, room, weights }: Instance, { binCount, items, starts }: Packing): Float64Array {
  const fail = (fault: string): never => {
    throw new Error(`Overbrim made an illegal packing (${fault}). Please report this input.`);
  };
  if (starts[0] !== 0 || starts[binCount] !== weights.length) fail('the item count is wrong');
  // These reads jump all over memory. In loops of their own, the processor overlaps the waits.
  const loaded = new Float64Array(weights.length);
  const packed = new Uint8Array(weights.length);
  for (let at = 0; at < loaded.length; at++) loaded[at] = weights[items[at]];
  for (let at = 0; at < loaded.length; at++) packed[items[at]] = 1;
  if (packed.includes(0)) fail('an item is missing, or packed twice');

  const ordered = rule === 'ordered';
  for (let bin = 0; bin < binCount; bin++) {
    const last = starts[bin + 1] - 1;
    if (last < starts[bin]) fail(`bin ${bin} is empty`);
    let inside = rule === 'closed' ? loaded[last] : 0;
    for (let at = starts[bin]; at < last; at++) {
      inside += loaded[at];
      if (ordered && items[at] > items[at + 1]) fail(`bin ${bin} is out of order`);
    }
    if (inside > room) fail(`bin ${bin} is overfull`);
  }
  return loaded;
}
