import type { LowerBound } from '../bounds/lower-bound.ts';
import type { Run } from '../methods.ts';
import type { Packing } from '../problem/packing.ts';
import type { Stage } from '../types.ts';

/** The best packing and bound so far, shared by the searches that try to make them meet. */
export class Incumbent {
  readonly run: Run;
  packing: Packing;

  constructor(run: Run, packing: Packing) {
    this.run = run;
    this.packing = packing;
    run.report?.('greedy', packing);
  }

  get lower(): number {
    return this.run.lowerBound.bins;
  }

  get upper(): number {
    return this.packing.binCount;
  }

  get isProved(): boolean {
    return this.lower >= this.upper;
  }

  offer(stage: Stage, packing: Packing): void {
    if (packing.binCount >= this.upper) return;
    this.packing = packing;
    this.run.report?.(stage, packing);
  }

  raise(stage: Stage, bound: LowerBound): void {
    if (bound.bins <= this.lower) return;
    this.run.lowerBound = bound;
    this.run.report?.(stage, this.packing);
  }
}
