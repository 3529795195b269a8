import type { Highs, ModelData } from 'highs';
import { COUNTED_SECONDS, withCountedClock } from '../highs/counted-clock.ts';
import { MOST_WASM_BYTES } from '../highs/runtime.ts';
import type { Budget } from '../support/budget.ts';

export type Search = { budget: Budget; enoughBins: number; start?: Float64Array };

const OPTIONS = {
  output_flag: false,
  time_limit: COUNTED_SECONDS,
  mip_rel_gap: 0,
  // A full pool of cuts, and the heuristics that solve a copy of the model, would each take tens of megabytes.
  mip_pool_soft_limit: 500,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  // This one looks for a first packing, and the greedy start is one.
  mip_heuristic_run_feasibility_jump: false,
};

/** The work between two looks at the clock, fitted to the slowest of the paper's classes from 12 to 120 items. */
function workPerLook({ numCols, colUpper }: ModelData): number {
  const unfixed = Array.from(colUpper).filter((upper) => upper > 0).length;
  return Math.max(Math.ceil(1800 * Math.sqrt(numCols)), 90 * unfixed);
}

/** The first looks fall in the root node, where cuts are made. After these, each costs half. */
const ROOT_LOOKS = 5000;

/** The variables' values in the best solution that HiGHS finds. They are floats, not to be believed unchecked. */
export function solveModel(highs: Highs, model: ModelData, search: Search): Float64Array | undefined {
  const { budget, enoughBins, start } = search;
  const work = workPerLook(model);
  let looks = 0;
  return highs.withModel(model, (solver) => {
    solver.options.set({ ...OPTIONS, objective_target: enoughBins + 0.5 });
    if (start) solver.setSolution({ colValue: start });
    withCountedClock(
      () => budget.spend(looks++ < ROOT_LOOKS ? work : work / 2) && highs.memoryBytes <= MOST_WASM_BYTES,
      () => solver.run(),
    );
    const found = solver.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
    return found ? solver.getSolution().colValue : undefined;
  });
}
