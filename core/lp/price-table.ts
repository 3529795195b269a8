/** A kind as pricing sees it. `most` is how many pieces of it one bin can take. */
export type Offer = { kind: number; weight: number; relief: number; most: number; price: number };

/**
 * For each offer and amount of room, an upper bound on what the offers from there on can cost in that room: the
 * knapsack's dynamic program. Weights are rounded down to whole cells, so a table of any width serves any capacity,
 * and it is exact when a cell is 1.
 */
export class PriceTable {
  cell = 1;
  private values = new Float64Array(0);
  private width = 0;
  /** The highest price per unit of weight from each offer on, which bounds what is too light for a cell. */
  private bestRates: number[] = [];

  /** Returns the work. */
  build(offers: readonly Offer[], room: number, cell: number): number {
    const width = Math.floor(room / cell) + 1;
    this.cell = cell;
    this.width = width;
    if (this.values.length < (offers.length + 1) * width) this.values = new Float64Array((offers.length + 1) * width);
    const { values } = this;
    values.fill(0, offers.length * width, (offers.length + 1) * width);
    this.bestRates = new Array(offers.length + 1).fill(0);

    // A row is read only with the room that an earlier offer leaves.
    let mostLeft = 0;
    const widths = offers.map(({ weight, relief }) => {
      const needed = Math.floor(mostLeft / cell) + 1;
      mostLeft = Math.max(mostLeft, room - weight + relief);
      return needed;
    });

    let work = 60 * offers.length;
    for (let index = offers.length - 1; index > 0; index--) {
      const { weight, most, price } = offers[index];
      this.bestRates[index] = Math.max(this.bestRates[index + 1], (price / weight) * (1 + 1e-12));
      const row = index * width;
      const end = row + widths[index];
      values.copyWithin(row, row + width, end + width);
      for (let left = most, batch = 1; left > 0; left -= batch, batch = Math.min(2 * batch, left)) {
        const shift = Math.min(Math.floor((weight * batch) / cell), width) | 0;
        const gain = price * batch;
        for (let at = end - 1; at >= row + shift; at--) {
          const value = values[at - shift] + gain;
          if (value > values[at]) values[at] = value;
        }
        work += 2 * Math.max(0, widths[index] - shift);
      }
      work += widths[index] / 2;
    }
    return work;
  }

  bound(index: number, free: number): number {
    if (this.cell === 1) return this.values[index * this.width + free];
    const byCells = this.values[index * this.width + Math.floor(free / this.cell)];
    // A weightless offer makes the rate infinite, which times zero would be no number.
    return Math.min(byCells, Math.floor(this.bestRates[index] * (free || 1)));
  }
}
