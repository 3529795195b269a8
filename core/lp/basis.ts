/** Entries this small are rounding noise. Dropping them keeps the inverse sparse. */
const TINY = 1e-11;

/** The inverse of a simplex basis, held whole. Up to about a hundred rows that beats a factorisation. */
export class BasisInverse {
  /** The last column that `solve` took, in terms of the basis, and its nonzero slots. */
  readonly direction: Float64Array;
  readonly touched: Int32Array;
  touchedCount = 0;
  /** The row of the inverse at the last pivot, afterwards. */
  readonly pivotRow: Float64Array;
  /** `direction` times the inverse before the last pivot, which steepest edge needs. */
  readonly projection: Float64Array;
  private readonly size: number;
  /** Column by column: entry (slot, row) is at `row * size + slot`. */
  private readonly entries: Float64Array;

  /** The inverse of a diagonal basis of ones and minus ones. */
  constructor(signs: Float64Array) {
    const size = signs.length;
    this.size = size;
    this.entries = new Float64Array(size * size);
    for (let row = 0; row < size; row++) this.entries[row * size + row] = signs[row];
    this.direction = new Float64Array(size);
    this.touched = new Int32Array(size);
    this.pivotRow = new Float64Array(size);
    this.projection = new Float64Array(size);
  }

  /** Sets `direction` for the column that has `sign` in each of `rows[from]` up to `rows[to]`. Returns its squared length. */
  solve(rows: Int32Array, from: number, to: number, sign: number): number {
    const { size, entries, direction, touched } = this;
    direction.fill(0);
    for (let at = from; at < to; ) {
      const row = rows[at];
      let factor = 0;
      for (; at < to && rows[at] === row; at++) factor += sign;
      for (let slot = 0, offset = row * size; slot < size; slot++) direction[slot] += factor * entries[offset + slot];
    }
    let count = 0;
    let squares = 0;
    for (let slot = 0; slot < size; slot++) {
      const value = direction[slot];
      if (Math.abs(value) > TINY) touched[count++] = slot;
      squares += value * value;
    }
    this.touchedCount = count;
    return squares;
  }

  /** Puts the column last solved for into `slot`. Returns the work. */
  pivot(slot: number, projects: boolean): number {
    const { size, entries, direction, touched, touchedCount, pivotRow, projection } = this;
    let passes = 0;
    for (let row = 0; row < size; row++) {
      const offset = row * size;
      const factor = Math.abs(entries[offset + slot]) > TINY ? entries[offset + slot] / direction[slot] : 0;
      let dot = 0;
      if (factor !== 0) {
        for (let at = 0; at < touchedCount; at++) {
          const other = touched[at];
          const entry = entries[offset + other];
          dot += entry * direction[other];
          entries[offset + other] = entry - factor * direction[other];
        }
        passes += 2;
      } else if (projects) {
        for (let at = 0; at < touchedCount; at++) dot += entries[offset + touched[at]] * direction[touched[at]];
        passes += 1.5;
      }
      entries[offset + slot] = pivotRow[row] = factor;
      projection[row] = dot;
    }
    return passes * touchedCount + 10 * size;
  }

  /** Adds `bySlot` times the inverse to `byRow`. */
  addProduct(bySlot: Float64Array, byRow: Float64Array): void {
    const { size, entries } = this;
    for (let row = 0; row < size; row++) {
      let sum = 0;
      for (let slot = 0, offset = row * size; slot < size; slot++) sum += entries[offset + slot] * bySlot[slot];
      byRow[row] += sum;
    }
  }
}
