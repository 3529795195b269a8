// The move of the local search: pool the pieces of two bins, and try every way to split them in two again.
import type { Random } from '../support/random.ts';
import type { Layout } from './layout.ts';

export const T = {
  free: 8,
  any: 4,
  lambda: 0.05,
  noise: 0.02,
  near: 0,
  swap: 1,
  pat: 1,
  share: 3,
  alpha: 0.8,
  uses: 2,
  wanted: 0.25,
  early: 0,
  dense: 400,
  polish: 1,
  tree: 1,
  width: 256,
};

/** At most this many pieces move at once; in fuller bins they are drawn at random. */
const MOST_LOOSE = 12;

const loose = new Int32Array(MOST_LOOSE);
/** The weight of each subset of `loose`, by bit mask. */
const sums = new Float64Array(1 << MOST_LOOSE);
/** For each of the two bins, the weight of the pieces that stay, and the first of them. */
const stayingWeight = new Float64Array(2);
const firstStaying = new Int32Array(2);
let pool = new Int32Array(64);

/** Fills `pool` with the pieces of both bins in increasing order, and returns their number. */
function poolPieces({ head, next }: Layout, left: number, right: number): number {
  let count = 0;
  for (let a = head[left], b = head[right]; a >= 0 || b >= 0; count++) {
    if (count === pool.length) pool = Int32Array.from({ length: 2 * count }, (_, at) => pool[at] ?? 0);
    if (b < 0 || (a >= 0 && a < b)) {
      pool[count] = a;
      a = next[a];
    } else {
      pool[count] = b;
      b = next[b];
    }
  }
  return count;
}

/** Draws the loose pieces from the pool, sums their subsets, and returns the subset that is now in `right`. */
function loosen(layout: Layout, right: number, pooled: number, looseCount: number, random: Random): number {
  const { binOf } = layout;
  const { weights } = layout.question;
  stayingWeight[0] = stayingWeight[1] = 0;
  firstStaying[0] = firstStaying[1] = weights.length;
  let current = 0;
  for (let at = 0, drawn = 0; at < pooled; at++) {
    const piece = pool[at];
    const weight = weights[piece];
    const side = binOf[piece] === right ? 1 : 0;
    if (pooled === looseCount || random.below(pooled - at) < looseCount - drawn) {
      const bit = 1 << drawn;
      for (let subset = 0; subset < bit; subset++) sums[bit + subset] = sums[subset] + weight;
      current |= side << drawn;
      loose[drawn++] = piece;
    } else {
      stayingWeight[side] += weight;
      if (piece < firstStaying[side]) firstStaying[side] = piece;
    }
  }
  return current;
}

/** A random one of the subsets for the right bin that leave the least excess. */
function splitByWeight(room: number, all: number, random: Random): number {
  // The excess is least while the right bin's share lies between what fills it and what leaves the left one full.
  const fillsRight = room - stayingWeight[1];
  const fillsLeft = stayingWeight[0] + sums[all] - room;
  const twiceMiddle = fillsRight + fillsLeft;
  const spread = Math.abs(fillsRight - fillsLeft);
  let best = 0;
  let least = Infinity;
  const stride = random.below(all + 1) | 1;
  for (let tried = 0, subset = random.below(all + 1); tried <= all; tried++, subset = (subset + stride) & all) {
    const distance = Math.abs(2 * sums[subset] - twiceMiddle);
    if (distance <= spread) return subset;
    if (distance < least) {
      least = distance;
      best = subset;
    }
  }
  return best;
}

function loadWithFreeFirst(weights: Float64Array, side: number, subset: number): number {
  const firstLoose = subset === 0 ? weights.length : loose[31 - Math.clz32(subset & -subset)];
  const first = Math.min(firstLoose, firstStaying[side]);
  return first < weights.length ? stayingWeight[side] + sums[subset] - weights[first] : 0;
}

/** The same where each bin's first piece is free. Heavier free pieces count a little, since they make room. */
function splitByOrder({ room, weights }: Layout['question'], all: number, random: Random): number {
  let best = 0;
  let least = Infinity;
  const noise = T.noise * room;
  const last = stayingWeight[0] + stayingWeight[1] === 0 ? all >> 1 : all;
  for (let subset = 0; subset <= last; subset++) {
    const left = loadWithFreeFirst(weights, 0, all ^ subset);
    const right = loadWithFreeFirst(weights, 1, subset);
    let cost = Math.max(0, left - room) + Math.max(0, right - room) + T.lambda * (left + right);
    if (cost >= least) continue;
    cost += noise * random.fraction();
    if (cost < least) {
      least = cost;
      best = subset;
    }
  }
  return best;
}

/** Splits the pieces of two bins anew, and returns the work that it took. */
export function resplit(layout: Layout, left: number, right: number, random: Random): number {
  const { question, binOf, head, next } = layout;
  const pooled = poolPieces(layout, left, right);
  const looseCount = Math.min(pooled, T.free);
  const all = (1 << looseCount) - 1;
  const current = loosen(layout, right, pooled, looseCount, random);
  const subset = question.firstIsFree ? splitByOrder(question, all, random) : splitByWeight(question.room, all, random);

  if (subset !== current) {
    for (let at = 0; at < looseCount; at++) binOf[loose[at]] = (subset >> at) & 1 ? right : left;
    head[left] = head[right] = -1;
    for (let at = pooled - 1; at >= 0; at--) {
      const piece = pool[at];
      next[piece] = head[binOf[piece]];
      head[binOf[piece]] = piece;
    }
    layout.weigh(left);
    layout.weigh(right);
  }
  return 100 + 40 * pooled + all * (question.firstIsFree ? 10 : 4);
}
