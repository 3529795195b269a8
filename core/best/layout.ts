import { MaxHeap } from '../support/heap.ts';
import type { Assignment, Question } from './question.ts';

/** Every piece in one of a fixed number of bins, some of which may be overfull. */
export class Layout {
  readonly question: Question;
  readonly binOf: Assignment;
  /** Each bin is a linked list of its pieces, in increasing order, that ends in −1. */
  readonly head: Int32Array;
  readonly next: Int32Array;
  readonly loads: Float64Array;
  /** Under `ordered`, by piece: the extra cost of excess in the bin that it leads. */
  readonly penalties: Float64Array;
  /** Scratch space for a move. */
  readonly pool: Int32Array;
  /** The overfull bins are the first `overfullCount`. */
  readonly overfull: Int32Array;
  overfullCount = 0;
  /** The total by which bins pass the room. */
  excess = 0;
  private readonly placeInOverfull: Int32Array;

  /** Keeps what `start` has in bins that exist, and gives each other piece to the bin that is lightest at the time. */
  constructor(question: Question, start?: Assignment) {
    const { binCount, weights, first, firstIsFree } = question;
    this.question = question;
    this.binOf = start ? start.slice() : new Int32Array(weights.length).fill(-1);
    this.head = new Int32Array(binCount).fill(-1);
    this.next = new Int32Array(weights.length);
    this.loads = new Float64Array(binCount);
    this.penalties = new Float64Array(firstIsFree ? weights.length : 0);
    this.pool = new Int32Array(weights.length);
    this.overfull = new Int32Array(binCount);
    this.placeInOverfull = new Int32Array(binCount);
    const { binOf } = this;
    binOf.fill(-1, 0, first);

    const lightness = new Float64Array(binCount);
    const isUsed = new Uint8Array(binCount);
    const add = (piece: number, bin: number): void => {
      if (isUsed[bin] || !firstIsFree) lightness[bin] -= weights[piece];
      isUsed[bin] = 1;
      binOf[piece] = bin;
    };
    for (let piece = first; piece < weights.length; piece++) {
      if (binOf[piece] >= binCount) binOf[piece] = -1;
      if (binOf[piece] >= 0) add(piece, binOf[piece]);
    }
    const lightest = new MaxHeap(lightness);
    for (let bin = 0; bin < binCount; bin++) lightest.push(bin);
    for (let piece = first; piece < weights.length; piece++) {
      if (binOf[piece] >= 0) continue;
      add(piece, lightest.pop());
      lightest.push(binOf[piece]);
    }
    this.relink();
  }

  /** Brings the lists and loads up to date after `binOf` has changed. */
  relink(): void {
    const { binOf, head, next } = this;
    const { binCount, weights, first } = this.question;
    head.fill(-1);
    for (let piece = weights.length - 1; piece >= first; piece--) {
      next[piece] = head[binOf[piece]];
      head[binOf[piece]] = piece;
    }
    for (let bin = 0; bin < binCount; bin++) this.weigh(bin);
  }

  /** Brings a bin's load up to date after its list has changed. */
  weigh(bin: number): void {
    const { room, weights, firstIsFree } = this.question;
    const { next, overfull, placeInOverfull } = this;
    let load = 0;
    let piece = this.head[bin];
    if (firstIsFree && piece >= 0) piece = next[piece];
    for (; piece >= 0; piece = next[piece]) load += weights[piece];

    const before = this.loads[bin];
    this.loads[bin] = load;
    this.excess += Math.max(0, load - room) - Math.max(0, before - room);
    if (load > room && before <= room) {
      placeInOverfull[bin] = this.overfullCount;
      overfull[this.overfullCount++] = bin;
    } else if (load <= room && before > room) {
      const moved = overfull[--this.overfullCount];
      overfull[placeInOverfull[bin]] = moved;
      placeInOverfull[moved] = placeInOverfull[bin];
    }
  }

  /** The assignment without the last pieces of each overfull bin, as many as it takes to make the bin legal. */
  trimmed(): Assignment {
    const { room, weights, firstIsFree } = this.question;
    const trimmed = this.binOf.slice();
    for (const bin of this.overfull.subarray(0, this.overfullCount)) {
      let free = room;
      for (let piece = firstIsFree ? this.next[this.head[bin]] : this.head[bin]; piece >= 0; piece = this.next[piece]) {
        if (weights[piece] <= free) free -= weights[piece];
        else trimmed[piece] = -1;
      }
    }
    return trimmed;
  }
}
