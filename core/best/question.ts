import type { Instance } from '../problem/instance.ts';
import { type Packing, packingByItem, packingByRank } from '../problem/packing.ts';

/**
 * "Do these pieces fit into `binCount` bins?", the one question that the search answers for every rule.
 *
 * Under `closed` the pieces are the items by rank. Under `open` they are the same, without the `binCount` heaviest,
 * which some optimal packing has on top of its bins. Under `ordered` they are the items from last to first, and a
 * bin's first piece takes no room.
 */
export type Question = {
  binCount: number;
  room: number;
  /** By piece. Those before `first` are set aside. */
  weights: Float64Array;
  first: number;
  firstIsFree: boolean;
};

/** The bin of each piece, or −1 for none. */
export type Assignment = Int32Array;

export function ask({ rule, room, weights, ranking }: Instance, binCount: number): Question {
  if (rule !== 'ordered') {
    return { binCount, room, weights: ranking.weights, first: rule === 'open' ? binCount : 0, firstIsFree: false };
  }
  // Every weight above the room behaves the same, and clipping keeps sums exact.
  const reversed = weights.map((weight) => Math.min(weight, room + 1)).reverse();
  return { binCount, room, weights: reversed, first: 0, firstIsFree: true };
}

/** The runs of equal weight among the pieces, which is how many rows the linear program has. */
export function countKinds({ weights, first }: Question): number {
  let count = 0;
  for (let piece = first; piece < weights.length; piece++)
    if (piece === first || weights[piece] !== weights[piece - 1]) count++;
  return count;
}

function itemOf({ rule, ranking }: Instance, piece: number): number {
  return rule === 'ordered' ? ranking.items.length - 1 - piece : ranking.items[piece];
}

/** Turns one value per piece into one per item. */
export function byItem(instance: Instance, byPiece: ArrayLike<number>): Float64Array {
  const values = new Float64Array(byPiece.length);
  for (let piece = 0; piece < values.length; piece++) values[itemOf(instance, piece)] = byPiece[piece];
  return values;
}

/** The packing of an answer that uses bins below `binLimit`, with the pieces that were set aside back on top. */
export function toPacking(instance: Instance, { first }: Question, answer: Assignment, binLimit: number): Packing {
  if (instance.rule === 'ordered') return packingByItem(answer.toReversed(), binLimit);
  const binOfRank = answer.slice();
  for (let rank = 0; rank < first; rank++) binOfRank[rank] = rank;
  return packingByRank(instance, binOfRank, Math.max(binLimit, first));
}

export function toAssignment(instance: Instance, { binCount, items, starts }: Packing): Assignment {
  const binOfItem = new Int32Array(items.length);
  for (let bin = 0; bin < binCount; bin++) {
    for (let at = starts[bin]; at < starts[bin + 1]; at++) binOfItem[items[at]] = bin;
  }
  return binOfItem.map((_, piece) => binOfItem[itemOf(instance, piece)]);
}
