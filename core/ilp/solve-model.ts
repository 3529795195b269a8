import type { Highs, ModelData } from 'highs';
import { COUNTED_SECONDS, withCountedClock } from '../highs/counted-clock.ts';
import type { Budget } from '../support/budget.ts';
import type { Model } from './model.ts';

/** What HiGHS says, in floating point: nothing here is to be believed until it is checked. */
export type Claim = { values?: Float64Array; lowerBound: number };

export type Search = { budget: Budget; enoughBins: number; start?: Float64Array };

const OPTIONS = { output_flag: false, time_limit: COUNTED_SECONDS, mip_rel_gap: 0 };

export function toHighsModel({ binCount, itemOf, constraints }: Model): ModelData {
  const [numCols, numRows] = [itemOf.length, constraints.length];
  const starts = [0];
  for (const { columns } of constraints) starts.push(starts[starts.length - 1] + columns.length);
  const indices = constraints.flatMap(({ columns }) => [...columns]);
  const values = constraints.flatMap((constraint) => [...constraint.values]);
  return {
    numCols,
    numRows,
    colCost: new Float64Array(numCols).fill(1, 0, binCount),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    integrality: new Int32Array(numCols).fill(1),
    rowLower: constraints.map(({ once }) => (once ? 1 : -Infinity)),
    rowUpper: constraints.map(({ once }) => (once ? 1 : 0)),
    matrix: { format: 'csr', numRows, numCols, starts, indices, values },
  };
}

export function solveModel(highs: Highs, model: Model, { budget, enoughBins, start }: Search): Claim {
  const workPerLook = 20_000 + 20 * model.itemOf.length;
  return highs.withModel(toHighsModel(model), (solver) => {
    solver.options.set({ ...OPTIONS, objective_target: enoughBins + 0.5 });
    if (start) solver.setSolution({ colValue: start });
    withCountedClock(
      () => budget.spend(workPerLook),
      () => solver.run(),
    );
    const found = solver.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
    const lowerBound = Math.ceil(Number(solver.info.get('mip_dual_bound')) - 1e-4);
    return { values: found ? solver.getSolution().colValue : undefined, lowerBound };
  });
}
