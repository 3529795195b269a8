// Between pieces, which the local search moves one by one, and kinds, which the linear program counts.
import type { LowerBound } from '../bounds/lower-bound.ts';
import { type Column, type Kind, type Node, trimColumns } from '../lp/node.ts';
import type { Prices } from '../lp/prices.ts';
import type { Instance } from '../problem/instance.ts';
import { groupEqual } from '../problem/ranking.ts';
import { greatestCommonDivisor } from '../support/arithmetic.ts';
import { type Assignment, ask, byItem, type Question } from './question.ts';

/** A question as the root of a search. Kind k stands for the pieces from `starts[k]` up to `starts[k + 1]`. */
export type Root = { question: Question; node: Node; starts: Int32Array };

export function rootOf(instance: Instance, binCount: number): Root {
  const question = ask(instance, binCount);
  const { first, firstIsFree } = question;
  const { weights, starts } = groupEqual(question.weights);
  const demands = starts.slice(1).map((end, kind) => Math.max(0, end - Math.max(first, starts[kind])));
  // A common divisor shrinks the price table, and shows up room that nothing can use.
  const divisor = greatestCommonDivisor(weights.filter((weight, kind) => demands[kind] > 0 && weight <= question.room));
  const kinds = Array.from(weights, (unscaled, kind): Kind => {
    const weight = Math.ceil(unscaled / divisor);
    return { weight, relief: firstIsFree ? weight : 0, position: kind, parts: [kind] };
  });
  const room = Math.floor(question.room / divisor);
  return { question, starts, node: { room, kinds, demands, conflicts: [], columns: [], filledCount: 0 } };
}

/** The bins of a packing as columns to start from, without the pieces that would overfill them at this root. */
export function columnsOf({ question, node, starts }: Root, assignment: Assignment, binCount: number): Column[] {
  const patterns: number[][] = Array.from({ length: binCount }, () => []);
  const free = new Float64Array(binCount).fill(node.room);
  for (let piece = question.first, kind = 0; piece < assignment.length; piece++) {
    while (piece >= starts[kind + 1]) kind++;
    const bin = assignment[piece];
    const { weight, relief } = node.kinds[kind];
    const taken = patterns[bin].length === 0 ? weight - relief : weight;
    if (taken > free[bin]) continue;
    free[bin] -= taken;
    patterns[bin].push(kind);
  }
  const columns = new Map<string, Column>();
  for (const pattern of patterns.filter(({ length }) => length > 0)) {
    const key = pattern.join();
    columns.set(key, { pattern, amount: (columns.get(key)?.amount ?? 0) + 1 });
  }
  return trimColumns([...columns.values()], node.demands);
}

/** The node's filled bins, piece by piece. */
export function assignmentOf({ question, starts }: Root, node: Node): Assignment {
  const assignment = new Int32Array(question.weights.length).fill(-1);
  const nextPiece = starts.map((start) => Math.max(start, question.first));
  let bin = node.filledCount;
  for (let filled = node.filled; filled; filled = filled.earlier) {
    for (let copy = 0; copy < filled.count; copy++) {
      bin--;
      for (const kind of filled.pattern) assignment[nextPiece[kind]++] = bin;
    }
  }
  return assignment;
}

/** The most bins that the root's prices prove necessary, or nothing if they do not refute its question. */
export function boundOf(instance: Instance, { question, starts }: Root, prices: Prices): LowerBound | undefined {
  let { total } = prices;
  let bins = question.binCount;
  if (total <= bins * prices.perBin) return undefined;
  const byPiece = new Float64Array(question.weights.length);
  for (const [kind, price] of prices.byKind.entries()) byPiece.fill(price, starts[kind], starts[kind + 1]);
  // Under `open`, each further bin also takes the heaviest piece out of the question.
  for (; total > bins * prices.perBin; bins++) if (instance.rule === 'open') total -= byPiece[bins];
  const priceOfItem = byItem(instance, byPiece);
  return { bins, priceOf: (item) => priceOfItem[item] };
}
