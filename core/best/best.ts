import { affd } from '../heuristics/affd.ts';
import { ffd } from '../heuristics/ffd.ts';
import { firstFit } from '../heuristics/online.ts';
import type { Run } from '../methods.ts';
import type { Packing } from '../problem/packing.ts';

export function best(run: Run): Packing {
  const packing = { open: affd, closed: ffd, ordered: firstFit }[run.instance.rule](run);
  run.report?.('greedy', packing);
  return packing;
}
