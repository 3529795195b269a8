// Nemhauser and Ullmann's knapsack method, 1969: take the items in turn, and keep each partial bin unless a lighter
// one costs as much. Its size follows the number of such bins, not the capacity.

export type Answer = 'yes' | 'no' | 'unknown';

type Priced = { weight: number; price: number };
/** Copies that enter a bin together or not at all. A lot `onTop` ends the bin. */
export type Lot = Priced & { copies: number; onTop: boolean };

/** Two lists of this many partial bins take 24 MB. */
const MOST_BINS = 2 ** 19;

/**
 * A partial bin is three numbers: its load, and the price that it still lacks, as high × BASE + low. A bin's price
 * can pass 2⁵³, but neither part can, and rounding their sum never changes its sign.
 */
const BASE = 2 ** 26;

/** Price per weight, rounded up so far that a product with it is never below the true one. */
export function ratioAbove({ price, weight }: Priced): number {
  return (price / weight) * (1 + 2 ** -51);
}

/** For each position, the best that the lots from there on offer. */
function outlook(lots: Lot[]) {
  const ratio = new Float64Array(lots.length + 1);
  const top = new Float64Array(lots.length + 1);
  const lightest = new Float64Array(lots.length + 1).fill(Infinity);
  for (let at = lots.length - 1; at >= 0; at--) {
    const lot = lots[at];
    ratio[at] = Math.max(ratio[at + 1], lot.onTop ? 0 : ratioAbove(lot));
    top[at] = Math.max(top[at + 1], lot.onTop ? lot.price : 0);
    lightest[at] = Math.min(lightest[at + 1], lot.onTop ? Infinity : lot.weight);
  }
  return { ratio, top, lightest };
}

/** The empty bin, then each start that costs more than all lighter ones. */
function firstBins(starts: Priced[], target: bigint): Float64Array {
  const [high, low] = [Number(target / BigInt(BASE)), Number(target % BigInt(BASE))];
  const bins = [0, high, low];
  let dearest = 0;
  for (const { weight, price } of starts.toSorted((first, second) => first.weight - second.weight)) {
    if (price > dearest) bins.push(weight, high - Math.floor(price / BASE), low - (price % BASE));
    dearest = Math.max(dearest, price);
  }
  return Float64Array.from(bins);
}

/** Whether at most one of `starts` and any of `lots` make a bin that costs `target`, looking at `work` bins at most. */
export function search(starts: Priced[], lots: Lot[], room: number, target: bigint, work: number): Answer {
  const { ratio, top, lightest } = outlook(lots);
  let bins = firstBins(starts, target);
  let next: Float64Array = new Float64Array(0);
  let end = bins.length;
  // Bins stand in order of load, so the last is the dearest.
  const reachesWith = (high: number, low: number): boolean =>
    (bins[end - 2] - high) * BASE + (bins[end - 1] - low) <= 0;
  if (reachesWith(0, 0)) return 'yes';

  for (let at = 0, left = work; at < lots.length && end > 0; at++) {
    const { weight, price, copies, onTop } = lots[at];
    const lotWeight = weight * copies;
    const lotHigh = Math.floor(price / BASE) * copies;
    const lotLow = (price % BASE) * copies;
    if (onTop && reachesWith(lotHigh, lotLow)) return 'yes';
    if (onTop) continue;
    if (next.length < Math.min(2 * end, 3 * MOST_BINS)) next = new Float64Array(Math.min(16 * end, 3 * MOST_BINS));

    // Merge the bins without this lot and with it.
    const [ratioAhead, topAhead, lightestAhead] = [ratio[at + 1], top[at + 1], lightest[at + 1]];
    let [without, withLot, written, leastHigh, leastLow] = [0, 0, 0, Infinity, 0];
    for (;;) {
      const oldLoad = without < end ? bins[without] : Infinity;
      const newLoad = withLot < end ? bins[withLot] + lotWeight : Infinity;
      const takesLot = newLoad < oldLoad;
      const load = takesLot ? newLoad : oldLoad;
      if (load > room) break;
      const high = takesLot ? bins[withLot + 1] - lotHigh : bins[without + 1];
      const low = takesLot ? bins[withLot + 2] - lotLow : bins[without + 2];
      if (takesLot) withLot += 3;
      else without += 3;

      if ((high - leastHigh) * BASE + (low - leastLow) >= 0) continue;
      leastHigh = high;
      leastLow = low;
      const lacking = high * BASE + low;
      if (lacking <= 0) return 'yes';
      const free = room - load;
      if ((free < lightestAhead ? 0 : free * ratioAhead) + topAhead < lacking) continue;
      if (written > 0 && next[written - 3] === load) written -= 3;
      if (written === next.length) return 'unknown';
      next[written++] = load;
      next[written++] = high;
      next[written++] = low;
    }
    left -= (without + withLot) / 3;
    if (left < 0) return 'unknown';
    [bins, next, end] = [next, bins, written];
  }
  return 'no';
}
