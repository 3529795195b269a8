import type { ModelData } from 'highs';
import { withHighs } from '../../../core/highs/runtime.ts';
import { secondsUntil } from './peer.ts';

export async function loadHighs(): Promise<void> {
  await withHighs(() => {});
}

/** Solves with HiGHS's own defaults. The objective is whole, so a gap below 1 is a proof. */
export function runHighs(model: ModelData, start: Float64Array | undefined, deadline: number) {
  return withHighs((highs) =>
    highs.withModel(model, (solver) => {
      solver.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0.99, time_limit: secondsUntil(deadline) });
      if (start) solver.setSolution({ colValue: start });
      const proved = solver.run().modelStatus === highs.constants.modelStatus.optimal;
      const found = solver.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
      return { values: found ? solver.getSolution().colValue : start, proved };
    }),
  );
}
