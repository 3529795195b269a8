/** Items from heaviest to lightest; equal weights keep their input order. A *rank* is a position here. */
export type Ranking = { items: Int32Array; weights: Float64Array };

/** Runs of equal weight: group g holds the positions from `starts[g]` up to `starts[g + 1]`. */
export type Groups = { weights: Float64Array; starts: Int32Array };

const WORD = 2 ** 31;

/** Stable radix sort of `items` by `keys`. Returns both in the new order, and may overwrite what it was given. */
function sortByKeys(items: Int32Array, keys: Int32Array, keyBits: number): [items: Int32Array, keys: Int32Array] {
  const count = items.length;
  const passes = Math.ceil(keyBits / Math.min(11, 33 - Math.clz32(count)));
  const digitBits = Math.ceil(keyBits / passes);
  const mask = (1 << digitBits) - 1;
  let spareItems: Int32Array = new Int32Array(count);
  let spareKeys: Int32Array = new Int32Array(count);
  for (let pass = 0; pass < passes; pass++) {
    const shift = pass * digitBits;
    const next = new Int32Array(mask + 2);
    for (let at = 0; at < count; at++) next[((keys[at] >> shift) & mask) + 1]++;
    for (let digit = 0; digit < mask; digit++) next[digit + 1] += next[digit];
    for (let at = 0; at < count; at++) {
      const to = next[(keys[at] >> shift) & mask]++;
      spareItems[to] = items[at];
      spareKeys[to] = keys[at];
    }
    [items, spareItems, keys, spareKeys] = [spareItems, items, spareKeys, keys];
  }
  return [items, keys];
}

/** Sorts whole weights in O(n), by how far each is below the heaviest, one 31-bit word at a time. */
export function rankByWeight(weights: Float64Array): Ranking {
  const count = weights.length;
  let items: Int32Array = new Int32Array(count);
  let heaviest = 0;
  let lightest = Infinity;
  for (let item = 0; item < count; item++) {
    items[item] = item;
    if (weights[item] > heaviest) heaviest = weights[item];
    if (weights[item] < lightest) lightest = weights[item];
  }
  const range = heaviest - lightest;
  let keys: Int32Array = new Int32Array(count);
  for (let unit = 1; unit <= range; unit *= WORD) {
    const inverse = 1 / unit;
    for (let at = 0; at < count; at++) keys[at] = ((heaviest - weights[items[at]]) * inverse) & (WORD - 1);
    [items, keys] = sortByKeys(items, keys, 32 - Math.clz32(Math.min(range * inverse, WORD - 1)));
  }
  const ranked = new Float64Array(count);
  // Reading keys in order is several times faster than fetching weights from all over memory.
  for (let rank = 0; rank < count; rank++) ranked[rank] = range < WORD ? heaviest - keys[rank] : weights[items[rank]];
  return { items, weights: ranked };
}

export function groupEqual(weights: Float64Array): Groups {
  let count = Math.min(weights.length, 1);
  for (let at = 1; at < weights.length; at++) if (weights[at] !== weights[at - 1]) count++;
  const groups = { weights: new Float64Array(count), starts: new Int32Array(count + 1) };
  for (let at = 0, group = 0; at < weights.length; at++) {
    if (at > 0 && weights[at] === weights[at - 1]) continue;
    groups.weights[group] = weights[at];
    groups.starts[group++] = at;
  }
  groups.starts[count] = weights.length;
  return groups;
}

/** The first position from `from` on whose weight is at most `limit`, in decreasing weights; or their length. */
export function firstAtMost(weights: Float64Array, limit: number, from = 0): number {
  let to = weights.length;
  while (from < to) {
    const middle = (from + to) >> 1;
    if (weights[middle] > limit) from = middle + 1;
    else to = middle;
  }
  return from;
}
