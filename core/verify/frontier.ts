// Nemhauser and Ullmann's knapsack method, 1969: take the items in turn, and keep each partial bin unless a lighter
// one costs as much. Its size follows the number of such bins, not the capacity.

export type Answer = 'yes' | 'no' | 'unknown';

type Priced = { weight: number; price: number };
/** Lot i is `copies[i]` of `rows[i]`, which enter a bin together or not at all. */
export type Lots = { rows: Priced[]; copies: number[] };
/** In place of a number of copies: one copy ends the bin, and its weight is free. */
export const ON_TOP = 0;

/** How many partial bins a search may merge, and two lists for them, which the searches of one check share. */
export type Means = { work: number; lists: Float64Array[] };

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

/** A lot as one load and one price, with the best that the lots after it offer. */
type Step = { weight: number; high: number; low: number; ratio: number; top: number; lightest: number };

function stepsOf({ rows, copies }: Lots): (at: number) => Step {
  const [ratio, top, lightest] = [0, 0, Infinity].map((none) => new Float64Array(rows.length).fill(none));
  for (let at = rows.length - 1; at > 0; at--) {
    const onTop = copies[at] === ON_TOP;
    ratio[at - 1] = Math.max(ratio[at], onTop ? 0 : ratioAbove(rows[at]));
    top[at - 1] = Math.max(top[at], onTop ? rows[at].price : 0);
    lightest[at - 1] = Math.min(lightest[at], onTop ? Infinity : rows[at].weight);
  }
  return (at) => {
    const { weight, price } = rows[at];
    const times = copies[at] === ON_TOP ? 1 : copies[at];
    const [high, low] = [Math.floor(price / BASE) * times, (price % BASE) * times];
    return { weight: weight * times, high, low, ratio: ratio[at], top: top[at], lightest: lightest[at] };
  };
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

const REACHED = -1;
const TOO_MANY = -2;

/** Writes to `next` the bins worth keeping, without the step's lot and with it. Returns where they end, or why not. */
function merge(bins: Float64Array, end: number, step: Step, room: number, next: Float64Array): number {
  const { weight, high: lotHigh, low: lotLow, ratio, top, lightest } = step;
  let without = 0;
  let withLot = 0;
  let written = 0;
  let leastHigh = bins[1] + 1;
  let leastLow = bins[2];
  for (;;) {
    let load = withLot < end ? bins[withLot] + weight : room + 1;
    let high = 0;
    let low = 0;
    if (without < end && bins[without] <= load) {
      load = bins[without];
      high = bins[without + 1];
      low = bins[without + 2];
      without += 3;
    } else {
      if (load > room) return written;
      high = bins[withLot + 1] - lotHigh;
      low = bins[withLot + 2] - lotLow;
      withLot += 3;
    }
    if ((high - leastHigh) * BASE + (low - leastLow) >= 0) continue;
    leastHigh = high;
    leastLow = low;
    const lacking = high * BASE + low;
    if (lacking <= 0) return REACHED;
    const free = room - load;
    if ((free < lightest ? 0 : free * ratio) + top < lacking) continue;
    if (written > 0 && next[written - 3] === load) written -= 3;
    if (written === next.length) return TOO_MANY;
    next[written] = load;
    next[written + 1] = high;
    next[written + 2] = low;
    written += 3;
  }
}

/** Whether at most one of `starts` and any of `lots` make a bin that costs `target`. */
export function search(starts: Priced[], lots: Lots, room: number, target: bigint, { work, lists }: Means): Answer {
  const stepAt = stepsOf(lots);
  let bins = firstBins(starts, target);
  let end = bins.length;
  // Bins stand in order of load, so the last is the dearest.
  const reachesWith = (high: number, low: number) => (bins[end - 2] - high) * BASE + (bins[end - 1] - low) <= 0;
  if (reachesWith(0, 0)) return 'yes';

  for (let at = 0, workLeft = work; at < lots.rows.length && end > 0; at++) {
    const step = stepAt(at);
    if (lots.copies[at] === ON_TOP) {
      if (reachesWith(step.high, step.low)) return 'yes';
      continue;
    }
    workLeft -= end / 3;
    if (workLeft < 0) return 'unknown';
    const spare = bins === lists[0] ? 1 : 0;
    if ((lists[spare]?.length ?? 0) < Math.min(2 * end, 3 * MOST_BINS)) {
      lists[spare] = new Float64Array(64 * end > MOST_BINS ? 3 * MOST_BINS : 16 * end);
    }
    end = merge(bins, end, step, room, lists[spare]);
    bins = lists[spare];
  }
  if (end === TOO_MANY) return 'unknown';
  return end === REACHED ? 'yes' : 'no';
}
