import { overflowItems } from '../bounds/cba.ts';
import { MaxHeap } from '../support/heap.ts';
import type { Assignment, Question } from './question.ts';

const HALVINGS = 8;

/**
 * A start for the local search under `ordered`, which is slow to change what tops a bin. CBA picks those pieces, in
 * the smallest room at which it still needs no more bins, so that each bin has its share of the spare room.
 */
export function spreadInOrder({ weights, room, binCount }: Question): Assignment {
  let tops = overflowItems(weights, room);
  for (let step = room / 32, reduced = room, halving = 0; halving < HALVINGS; halving++, step /= 2) {
    const candidate = overflowItems(weights, reduced - step);
    if (candidate.length <= binCount) [tops, reduced] = [candidate, reduced - step];
  }
  const isTop = new Uint8Array(weights.length);
  for (const piece of tops) isTop[piece] = 1;

  const lightness = new Float64Array(binCount);
  const lightest = new MaxHeap(lightness);
  let opened = 0;
  return Int32Array.from(weights, (weight, piece) => {
    const bin = isTop[piece] ? opened++ : lightest.pop();
    if (!isTop[piece]) lightness[bin] -= weight;
    lightest.push(bin);
    return bin;
  });
}
