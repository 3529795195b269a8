// The master problem in HiGHS, whose sparse factorisation wins once there are many rows.
import type { Highs, Model } from 'highs';
import type { Budget } from '../support/budget.ts';
import { keepPromising, type Master, type MasterFactory, type Rows } from './master.ts';
import type { Column, Pattern } from './node.ts';

const PIVOTS_PER_TURN = 200;
const COLUMNS_PER_ROW = 8;
const PRIMAL_SIMPLEX = 4;
const OPTIMAL = 7;
const ITERATION_LIMIT = 14;

class HighsMaster implements Master {
  private readonly model: Model;
  private readonly rows: Rows;
  private readonly budget: Budget;
  private patterns: Pattern[] = [];
  private entryCount = 0;

  constructor(highs: Highs, rows: Rows, start: readonly Column[], budget: Budget) {
    this.rows = rows;
    this.budget = budget;
    const size = rows.kinds.length;
    this.model = highs.createModel({
      numCols: 0,
      numRows: size,
      colCost: [],
      colLower: [],
      colUpper: [],
      rowLower: rows.demands,
      rowUpper: new Float64Array(size).fill(Infinity),
      matrix: { format: 'csc', numRows: size, numCols: 0, starts: [0], indices: [], values: [] },
    });
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      simplex_scale_strategy: 0,
      simplex_strategy: PRIMAL_SIMPLEX,
      simplex_iteration_limit: PIVOTS_PER_TURN,
      dual_feasibility_tolerance: 1e-9,
    });
    const columns = [...rows.kinds.map((kind) => ({ pattern: [kind], amount: 0 })), ...start];
    this.append(columns.map(({ pattern }) => pattern));
    // From a solution HiGHS makes a basis, which saves most of the pivots below the root.
    this.model.setSolution({ colValue: columns.map(({ amount }) => amount) });
  }

  add(patterns: readonly Pattern[]): void {
    if (patterns.length === 0) return;
    if (this.patterns.length > COLUMNS_PER_ROW * this.rows.kinds.length) this.dropDearest();
    this.append(patterns);
  }

  private dropDearest(): void {
    const { colDual } = this.model.getSolution();
    const cutoff = Math.max(1e-6, colDual.toSorted()[colDual.length >> 1]);
    const mask = this.patterns.map((pattern, at) => pattern.length > 1 && colDual[at] > cutoff);
    this.model.deleteCols({ kind: 'mask', mask });
    this.patterns = this.patterns.filter((_, at) => !mask[at]);
    this.entryCount = this.patterns.reduce((sum, pattern) => sum + Math.min(pattern.length, this.rows.kinds.length), 0);
  }

  private append(patterns: readonly Pattern[]): void {
    this.budget.spend(30_000 + 600 * patterns.length);
    const starts = [0];
    const indices: number[] = [];
    const values: number[] = [];
    for (const pattern of patterns) {
      const copies = new Map<number, number>();
      for (const kind of pattern) copies.set(kind, (copies.get(kind) ?? 0) + 1);
      for (const [kind, count] of copies) {
        indices.push(this.rows.rowOf[kind]);
        values.push(count);
      }
      starts.push(indices.length);
      this.patterns.push(pattern);
    }
    const count = patterns.length;
    this.entryCount += indices.length;
    this.model.addCols({
      cost: new Float64Array(count).fill(1),
      lower: new Float64Array(count),
      upper: new Float64Array(count).fill(Infinity),
      matrix: {
        format: 'csc',
        numRows: this.rows.kinds.length,
        numCols: count,
        starts: Int32Array.from(starts),
        indices: Int32Array.from(indices),
        values: Float64Array.from(values),
      },
    });
  }

  improve(): boolean {
    const { modelStatus } = this.model.run();
    if (modelStatus !== OPTIMAL && modelStatus !== ITERATION_LIMIT) throw new Error(`model status ${modelStatus}`);
    const pivots = Number(this.model.info.get('simplex_iteration_count'));
    const size = this.rows.kinds.length;
    this.budget.spend(100_000 + (pivots + 10) * (100 * size + 3 * this.entryCount));
    return modelStatus === OPTIMAL;
  }

  duals(): Float64Array {
    return this.model.getSolution().rowDual;
  }

  columns(): Column[] {
    const { colValue, colDual } = this.model.getSolution();
    const columns = this.patterns.map((pattern, at) => ({
      pattern,
      amount: colValue[at] > 1e-7 ? colValue[at] : 0,
      cost: colDual[at],
    }));
    return keepPromising(columns, 2 * this.rows.kinds.length);
  }

  dispose(): void {
    this.model.dispose();
  }
}

/** Marks an error as HiGHS's, which `best` survives, unlike one from the caller's own `onProgress`. */
export class HighsFailure extends Error {}

function guarded<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    throw new HighsFailure('HiGHS failed.', { cause });
  }
}

export function highsMasters(highs: Highs): MasterFactory {
  return (rows, start, budget) => {
    const master = guarded(() => new HighsMaster(highs, rows, start, budget));
    return {
      add: (patterns) => guarded(() => master.add(patterns)),
      improve: () => guarded(() => master.improve()),
      duals: () => guarded(() => master.duals()),
      columns: () => guarded(() => master.columns()),
      dispose: () => guarded(() => master.dispose()),
    };
  };
}
