import { OverbrimError } from '../error.ts';

/**
 * The most items, copies counted, that the method `ilp` takes. At 100, a thorough search grows HiGHS's memory to 42 MB
 * (`node test/bench/memory.ts`). At 120 it reaches 60 MB, which leaves a Worker too little for its other requests.
 */
export const MOST_ILP_ITEMS = 100;

/** The most items that `exportModel` takes. The text grows as n², and this admits the paper's classes up to t501. */
export const MOST_EXPORT_ITEMS = 512;

export function rejectLargeModel(itemCount: number, limit: number, use: string): void {
  if (itemCount <= limit) return;
  const message =
    `items holds ${itemCount.toLocaleString('en-US')} items, past the limit of ${limit} for ${use}, whose size grows ` +
    'with the square of that number. Solve with the method "best", which proves its answers too.';
  throw new OverbrimError('model_too_large', message, { field: 'items' });
}
