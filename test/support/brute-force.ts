import * as fc from 'fast-check';

/** The optimum by trying every partition, straight from the rules' definitions. Whole weights, up to about 13 items. */
export function bruteForce(rule, capacity, weights) {
  const fewest = new Uint8Array(1 << weights.length);
  const legal = Array.from(fewest, (_, set) => {
    const bin = weights.filter((_, item) => (set >> item) & 1);
    const load = bin.reduce((sum, weight) => sum + weight, 0);
    if (rule === 'closed') return load <= capacity;
    return load - (rule === 'open' ? Math.max(...bin) : bin.at(-1)) < capacity;
  });
  for (let set = 1; set < fewest.length; set++) {
    fewest[set] = weights.length;
    for (let bin = set; bin > 0; bin = (bin - 1) & set) {
      if (bin & set & -set && legal[bin]) fewest[set] = Math.min(fewest[set], fewest[set ^ bin] + 1);
    }
  }
  return fewest.at(-1);
}

/** Small problems of a rule, with ties, zeros, oversize items and capacities up to 10¹². */
export function smallProblems(rule, mostItems = 10) {
  return fc.constantFrom(1, 2, 7, 12, 30, 100, 1000, 1e12).chain((capacity) => {
    const between = (low, high) => fc.integer({ min: Math.floor(capacity * low), max: Math.floor(capacity * high) });
    const ranges = [between(0, rule === 'closed' ? 1 : 1.5), between(0.2, 0.55), between(0.1, 0.7)];
    const items = fc.oneof(...ranges.map((weight) => fc.array(weight, { maxLength: mostItems, size: 'max' })));
    return items.map((weights) => ({ rule, capacity, items: weights }));
  });
}
