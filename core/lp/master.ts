import type { Budget } from '../support/budget.ts';
import type { Column, Node, Pattern } from './node.ts';

/** The linear program of Gilmore and Gomory over the patterns found so far: cover each demand with the fewest bins. */
export type Master = {
  add(patterns: readonly Pattern[]): void;
  /** Pivots for a short while. True once no known pattern improves the solution. */
  improve(): boolean;
  /** By row. Only a hint: nothing is concluded from them until they have been checked in integers. */
  duals(): Float64Array;
  /** The solution, and unused columns that are nearly worth using. */
  columns(): Column[];
  dispose(): void;
};

/** `rowOf` gives each kind's row, and `kinds` each row's kind. */
export type Rows = { kinds: number[]; rowOf: Int32Array; demands: Float64Array };

/** A row for each kind in demand, in order of position. */
export function rowsOf({ kinds, demands }: Node): Rows {
  const live = kinds.map((_, kind) => kind).filter((kind) => demands[kind] > 0);
  live.sort((a, b) => kinds[a].position - kinds[b].position);
  const rowOf = new Int32Array(kinds.length);
  for (const [row, kind] of live.entries()) rowOf[kind] = row;
  return { kinds: live, rowOf, demands: new Float64Array(live.map((kind) => demands[kind])) };
}

export type MasterFactory = (rows: Rows, start: readonly Column[], budget: Budget) => Master;

/** The columns in use, and the `spare` others of least reduced cost. */
export function keepPromising(columns: (Column & { cost: number })[], spare: number): Column[] {
  const unused = columns.filter(({ amount }) => amount === 0).sort((a, b) => a.cost - b.cost);
  return [...columns.filter(({ amount }) => amount > 0), ...unused.slice(0, spare)];
}
