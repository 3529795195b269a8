// A primal simplex with steepest edge (Goldfarb and Reid, 1977) for the master problem. Column generation re-solves
// a small program many times, where a call into HiGHS costs more than its few pivots. It also serves without Wasm.
import type { Budget } from '../support/budget.ts';
import { Random } from '../support/random.ts';
import { BasisInverse } from './basis.ts';
import { keepPromising, type Master, type Rows } from './master.ts';
import type { Column, Pattern } from './node.ts';

const COST_TOLERANCE = 1e-9;
const PIVOT_TOLERANCE = 1e-7;
/** Demands are raised by about this much, at random, so that no two rows tie and the method cannot cycle. */
const PERTURBATION = 1e-7;
const WORK_PER_TURN = 200_000;
const COLUMNS_PER_ROW = 6;

/** A pattern, or with `sign` −1 a row's surplus. Its rows are `entries[from]` up to `entries[to]`. */
class Variable {
  slot = -1;
  reducedCost = 0.5;
  /** The squared length of its edge. */
  norm = 1.5;
  readonly pattern: Pattern;
  readonly sign: number;
  from: number;
  to: number;

  constructor(pattern: Pattern, sign: number, from: number) {
    this.pattern = pattern;
    this.sign = sign;
    this.from = from;
    this.to = from + pattern.length;
  }
}

export class Simplex implements Master {
  private readonly rows: Rows;
  private readonly budget: Budget;
  private readonly inverse: BasisInverse;
  private readonly basis: Variable[];
  private readonly values: Float64Array;
  private readonly prices: Float64Array;
  private variables: Variable[] = [];
  private entries = new Int32Array(256);
  private entryCount = 0;

  constructor(rows: Rows, start: readonly Column[], budget: Budget) {
    this.rows = rows;
    this.budget = budget;
    const random = new Random(rows.kinds.length);
    const uncovered = rows.demands.map((demand) => demand + PERTURBATION * (1 + random.fraction()));
    for (const { pattern, amount } of start) for (const kind of pattern) uncovered[rows.rowOf[kind]] -= amount;
    this.inverse = new BasisInverse(uncovered.map((rest) => (rest < 0 ? -1 : 1)));
    this.values = uncovered.map(Math.abs);
    this.prices = new Float64Array(uncovered.length);
    budget.spend(uncovered.length * (uncovered.length + 300));
    this.basis = rows.kinds.map((kind, row) => {
      const [surplus, alone] = [this.append([kind], -1), this.append([kind], 1)];
      const basic = uncovered[row] < 0 ? surplus : alone;
      basic.slot = row;
      return basic;
    });
    for (const { pattern, amount } of start) {
      const variable = this.append(pattern, 1);
      if (amount > 0) this.absorb(variable, amount);
    }
    this.refreshPrices();
    for (const variable of this.variables) this.measure(variable);
  }

  add(patterns: readonly Pattern[]): void {
    if (this.variables.length > COLUMNS_PER_ROW * this.basis.length + 50) this.dropDearest();
    for (const pattern of patterns) this.measure(this.append(pattern, 1));
  }

  improve(): boolean {
    for (const turn = this.budget.slice(WORK_PER_TURN); turn.spend(4 * this.variables.length); ) {
      let entering: Variable | undefined;
      let steepest = 0;
      for (const variable of this.variables) {
        const cost = variable.reducedCost;
        if (cost < -COST_TOLERANCE && cost * cost > steepest * variable.norm) {
          steepest = (cost * cost) / variable.norm;
          entering = variable;
        }
      }
      if (!entering) return true;
      this.enter(entering);
    }
    return false;
  }

  duals(): Float64Array {
    return this.prices;
  }

  columns(): Column[] {
    const columns = this.variables
      .filter(({ sign, slot, pattern }) => sign > 0 && (slot >= 0 || pattern.length > 1))
      .map(({ pattern, slot, reducedCost }) => {
        const amount = slot >= 0 && this.values[slot] > 100 * PERTURBATION ? this.values[slot] : 0;
        return { pattern, amount, cost: reducedCost };
      });
    this.budget.spend(200 * columns.length);
    return keepPromising(columns, 2 * this.basis.length);
  }

  dispose(): void {}

  private append(pattern: Pattern, sign: number): Variable {
    const variable = new Variable(pattern, sign, this.entryCount);
    if (variable.to > this.entries.length) {
      const grown = new Int32Array(2 * variable.to);
      grown.set(this.entries);
      this.entries = grown;
    }
    for (const kind of pattern) this.entries[this.entryCount++] = this.rows.rowOf[kind];
    this.variables.push(variable);
    return variable;
  }

  private dropDearest(): void {
    const costs = Float64Array.from(this.variables, ({ reducedCost }) => reducedCost).sort();
    const cutoff = costs[Math.floor(0.6 * costs.length)];
    this.variables = this.variables.filter(({ pattern, reducedCost }) => pattern.length === 1 || reducedCost <= cutoff);
    this.entryCount = 0;
    for (const variable of this.variables) {
      this.entries.copyWithin(this.entryCount, variable.from, variable.to);
      variable.from = this.entryCount;
      variable.to = this.entryCount += variable.pattern.length;
    }
    this.budget.spend(150 * costs.length);
  }

  private dot({ from, to, sign }: Variable, byRow: Float64Array): number {
    let sum = 0;
    for (let at = from; at < to; at++) sum += byRow[this.entries[at]];
    return sign * sum;
  }

  private trueCost(variable: Variable): number {
    return (variable.sign > 0 ? 1 : 0) - this.dot(variable, this.prices);
  }

  private aim({ from, to, sign }: Variable): number {
    this.budget.spend(100 + (Math.min(to - from, this.basis.length) + 2) * this.basis.length * 1.2 + 5 * (to - from));
    return 1 + this.inverse.solve(this.entries, from, to, sign);
  }

  private measure(variable: Variable): void {
    variable.reducedCost = variable.slot >= 0 ? 0 : this.trueCost(variable);
    if (variable.slot < 0) variable.norm = this.aim(variable);
  }

  /** Corrects the prices by what the basic columns show them to be off. */
  private refreshPrices(): void {
    this.inverse.addProduct(
      Float64Array.from(this.basis, (variable) => this.trueCost(variable)),
      this.prices,
    );
    this.budget.spend(this.basis.length * (this.basis.length + 50));
  }

  /** The slot that reaches zero first along `sign` times the direction; among near ties, the largest pivot. */
  private blockingSlot(sign: number): number {
    const { direction, touched, touchedCount } = this.inverse;
    let blocking = -1;
    let reach = Infinity;
    for (let at = 0; at < touchedCount; at++) {
      const rate = sign * direction[touched[at]];
      if (rate > PIVOT_TOLERANCE) reach = Math.min(reach, (this.values[touched[at]] + 1e-10) / rate);
    }
    for (let at = 0, largest = PIVOT_TOLERANCE; at < touchedCount; at++) {
      const rate = sign * direction[touched[at]];
      if (rate > largest && this.values[touched[at]] <= reach * rate) [blocking, largest] = [touched[at], rate];
    }
    return blocking;
  }

  private advance(step: number): void {
    const { direction, touched, touchedCount } = this.inverse;
    for (let at = 0; at < touchedCount; at++) {
      this.values[touched[at]] = Math.max(0, this.values[touched[at]] - step * direction[touched[at]]);
    }
  }

  private exchange(entering: Variable, slot: number, value: number, projects: boolean): void {
    this.budget.spend(this.inverse.pivot(slot, projects));
    this.basis[slot].slot = -1;
    this.basis[slot] = entering;
    entering.slot = slot;
    this.values[slot] = value;
  }

  /** Moves a column of the starting point the cheaper way, until it is basic or unused, so the start loses nothing. */
  private absorb(variable: Variable, amount: number): void {
    this.aim(variable);
    const { direction, touched, touchedCount } = this.inverse;
    let cost = 1;
    for (let at = 0; at < touchedCount; at++) if (this.basis[touched[at]].sign > 0) cost -= direction[touched[at]];
    const sign = cost < COST_TOLERANCE && this.blockingSlot(1) >= 0 ? 1 : -1;
    const slot = this.blockingSlot(sign);
    const step = slot < 0 ? -Infinity : this.values[slot] / direction[slot];
    this.advance(Math.max(step, -amount));
    if (step > -amount) this.exchange(variable, slot, amount + step, false);
  }

  private enter(entering: Variable): void {
    const norm = this.aim(entering);
    const slot = this.blockingSlot(1);
    const cost = entering.reducedCost;
    entering.reducedCost = 0;
    if (slot < 0) return;
    const { direction, pivotRow, projection } = this.inverse;
    const leaving = this.basis[slot];
    const step = this.values[slot] / direction[slot];
    this.advance(step);
    this.exchange(entering, slot, step, true);
    for (let row = 0; row < pivotRow.length; row++) this.prices[row] += cost * pivotRow[row];
    for (const variable of this.variables) {
      if (variable.slot >= 0) continue;
      const ratio = this.dot(variable, pivotRow);
      if (ratio === 0) continue;
      variable.reducedCost -= cost * ratio;
      variable.norm = Math.max(
        variable.norm + ratio * (ratio * norm - 2 * this.dot(variable, projection)),
        1 + ratio * ratio,
      );
    }
    leaving.norm = norm / (direction[slot] * direction[slot]);
    this.budget.spend(4 * this.entryCount + 8 * this.variables.length);
  }
}
