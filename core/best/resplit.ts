// The move of the local search: pool the pieces of two bins, and try every way to split them in two again.
import type { Random } from '../support/random.ts';
import type { Layout } from './layout.ts';

/** At most this many pieces move at once; from fuller bins they are drawn at random. */
const MOST_LOOSE = 8;

// Under `ordered`, found by trial on the public sets. Costs are in units of excess weight.
/** What weight inside a bin costs even when it fits, so that heavy pieces drift to the top. */
const LOAD_COST = 0.4;
/** Excess gathers in bins that few pieces may enter. A rising penalty on a bin that stays overfull drives it out. */
const PENALTY_RISE = 0.01;
const PENALTY_DECAY = 0.97;
/** Breaks ties, as a share of the room. */
const NOISE = 0.001;

const loose = new Int32Array(MOST_LOOSE);
/** The weight of each subset of `loose`, by bit mask. */
const sums = new Float64Array(1 << MOST_LOOSE);
/** For each of the two bins, the weight of the pieces that stay, and the first of them. */
const stayingWeight = new Float64Array(2);
const firstStaying = new Int32Array(2);

/** Fills the layout's pool with the pieces of both bins in increasing order, and returns their number. */
function poolPieces({ head, next, pool }: Layout, left: number, right: number): number {
  let count = 0;
  for (let a = head[left], b = head[right]; a >= 0 || b >= 0; count++) {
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
  const { binOf, pool } = layout;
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
  // An odd stride visits every subset once.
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

/** The cheapest subset for the right bin, where each bin's first piece is free. */
function splitByOrder({ question, penalties }: Layout, looseCount: number, random: Random): number {
  const { weights, room } = question;
  const all = (1 << looseCount) - 1;
  const none = weights.length;
  let best = 0;
  let least = Infinity;
  // The first loose piece goes to the `near` bin, and the far bin's loose pieces begin at `start`. That settles what
  // leads each bin. With nothing staying, the bins are alike and one choice of `near` is enough.
  for (let near = firstStaying[0] === firstStaying[1] ? 0 : 1; near >= 0; near--) {
    const nearLeader = Math.min(loose[0], firstStaying[near]);
    const nearMost = stayingWeight[near] + sums[all] - weights[nearLeader];
    const nearPenalty = 1 + penalties[nearLeader];
    for (let start = 1; start <= looseCount; start++) {
      const farLeader = Math.min(start < looseCount ? loose[start] : none, firstStaying[1 - near]);
      const farLeast = farLeader < none ? stayingWeight[1 - near] - weights[farLeader] : 0;
      const farPenalty = farLeader < none ? 1 + penalties[farLeader] : 1;
      const loadCost = LOAD_COST * (nearMost + farLeast);
      for (let far = (1 << start) & all; far <= all && loadCost < least; far += 2 << start) {
        const nearExcess = nearMost - sums[far] - room;
        const farExcess = farLeast + sums[far] - room;
        let cost =
          loadCost + (nearExcess > 0 ? nearPenalty * nearExcess : 0) + (farExcess > 0 ? farPenalty * farExcess : 0);
        if (cost >= least) continue;
        cost += NOISE * room * random.fraction();
        if (cost >= least) continue;
        least = cost;
        best = near === 0 ? far : all ^ far;
      }
    }
  }
  return best;
}

/** Splits the pieces of two bins anew, and returns the work that it took. */
export function resplit(layout: Layout, left: number, right: number, random: Random): number {
  const { question, binOf, head, next, pool, loads, penalties } = layout;
  const { room, firstIsFree } = question;
  const pooled = poolPieces(layout, left, right);
  if (pooled === 0) return 100;
  const looseCount = Math.min(pooled, MOST_LOOSE);
  const all = (1 << looseCount) - 1;
  const current = loosen(layout, right, pooled, looseCount, random);
  const subset = firstIsFree ? splitByOrder(layout, looseCount, random) : splitByWeight(room, all, random);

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
  if (firstIsFree && loads[left] > room) penalties[head[left]] += PENALTY_RISE;
  if (firstIsFree && loads[right] <= room && head[right] >= 0) penalties[head[right]] *= PENALTY_DECAY;
  return 100 + 40 * pooled + 3 * all + (firstIsFree ? 100 : 0);
}
