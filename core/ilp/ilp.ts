// The method `ilp`: the rule's integer program, solved by HiGHS from a greedy start. Exponential, under the budget.
// HiGHS computes in floating point, so its packing and its bound count only once they are confirmed in integers.
import { best } from '../best/best.ts';
import { OverbrimError } from '../error.ts';
import { affd } from '../heuristics/affd.ts';
import { ffd } from '../heuristics/ffd.ts';
import { firstFit } from '../heuristics/online.ts';
import { withHighs } from '../highs/runtime.ts';
import type { Run } from '../methods.ts';
import { badField } from '../problem/fields.ts';
import type { Packing } from '../problem/packing.ts';
import { type Budget, EFFORT_WORK } from '../support/budget.ts';
import { MOST_ILP_ITEMS, rejectLargeModel } from './limits.ts';
import { buildModel, type Sizes } from './model.ts';
import { solveModel } from './solve-model.ts';
import { onGrid, toPacking, toValues } from './translate.ts';

const GREEDY = { open: affd, ordered: firstFit, closed: ffd };

/** The rest of the budget is kept for confirming the bound. */
const SHARE_OF_HIGHS = 0.9;

/** `packing` is absent when HiGHS found none that is legal at the true weights. */
type Attempt = { packing?: Packing; lowerBound: number };

async function attempt(run: Run, sizes: Sizes, greedy: Packing, budget: Budget): Promise<Attempt> {
  const model = buildModel(sizes, greedy.binCount);
  const search = { budget, enoughBins: run.lowerBound.bins, start: toValues(model, sizes, greedy) };
  const { values, lowerBound } = await withHighs((highs) => solveModel(highs, model, search)).catch((cause) => {
    const message =
      'HiGHS, which the method "ilp" needs, failed to load or to run. Try again, or use the method "best".';
    throw Object.assign(new OverbrimError('solver_unavailable', message), { cause });
  });
  return { packing: values && toPacking(model, run.instance, values), lowerBound };
}

export async function ilp(run: Run): Promise<Packing> {
  const { instance, budget, effort, warnings } = run;
  rejectLargeModel(instance.weights.length, MOST_ILP_ITEMS, 'the method "ilp"');
  const greedy = GREEDY[instance.rule]({ ...run, record: undefined });
  if (greedy.binCount === 0) return greedy;
  // A time limit replaces the effort, and shows here as a budget of another size.
  if (effort === 'quick' && budget.used + budget.left === EFFORT_WORK.quick) {
    if (greedy.binCount === run.lowerBound.bins) return greedy;
    const mend = 'That loads no Wasm, which the method "ilp" needs. Use the effort "normal", or the method "best".';
    throw badField('effort_too_low', 'effort', effort, mend);
  }

  // Weights rounded down lose no packing, and weights rounded up allow no illegal one. Small ones are not rounded.
  const share = budget.slice(budget.left * SHARE_OF_HIGHS);
  const loose = await attempt(run, onGrid(instance, Math.floor), greedy, share);
  const retries = !loose.packing && share.left > 0;
  const found = retries ? (await attempt(run, onGrid(instance, Math.ceil), greedy, share)).packing : loose.packing;
  const packing = found && found.binCount <= greedy.binCount ? found : greedy;

  if (loose.lowerBound > run.lowerBound.bins && packing.binCount > run.lowerBound.bins) {
    const check: Run = { ...run, warnings: [], record: undefined, report: undefined };
    await best(check);
    run.lowerBound = check.lowerBound;
  }
  if (packing.binCount === run.lowerBound.bins) return packing;

  const cause =
    share.spend(0) === false
      ? 'HiGHS used up its budget before it proved an optimum.'
      : "HiGHS's answer could not be confirmed in whole numbers: the weights may have more digits than it can tell apart.";
  const origin = packing.binCount < greedy.binCount ? '' : ' The packing is no better than its greedy start.';
  warnings.push(`${cause}${origin} The method "best" goes much further.`);
  return packing;
}
