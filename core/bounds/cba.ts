// CBA: Ceselli and Righini, 2008; the paper's equation 3. Items may be cut across bins. When one does not fit, a bin
// opens, topped by the heaviest item met so far that tops none. O(n log n).
import type { Instance } from '../problem/instance.ts';
import { MaxHeap } from '../support/heap.ts';
import type { LowerBound } from './lower-bound.ts';

/** The paper's set O, as positions in `sequence`. */
export function overflowItems(sequence: Float64Array, room: number): number[] {
  const candidates = new MaxHeap(sequence);
  const chosen: number[] = [];
  let residual = 0;
  for (let at = 0; at < sequence.length; at++) {
    candidates.push(at);
    residual -= sequence[at];
    if (residual >= 0 && at > 0) continue;
    const heaviest = candidates.pop();
    chosen.push(heaviest);
    residual += room + sequence[heaviest];
  }
  return chosen;
}

/** Valid over decreasing weights for `open`, and from last to first for `ordered`; in arrival order for neither. */
export function cbaBound({ rule, room, weights, ranking }: Instance): LowerBound {
  return { bins: overflowItems(rule === 'ordered' ? weights.toReversed() : ranking.weights, room).length };
}
