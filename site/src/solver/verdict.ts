import { plural } from '../../../core/output/svg-text.ts';
import type { Solution } from '../../../core/types.ts';

/** What is known of a packing, in plain words. */
export function verdict({ binCount, lowerBound }: Pick<Solution, 'binCount' | 'lowerBound'>): string {
  return binCount === lowerBound ? 'proved optimal' : `at most ${plural(binCount - lowerBound, 'bin')} from optimal`;
}
