/** The free space of each bin in a tournament tree, which finds the first bin that fits in O(log n). */
export class FirstFitTree {
  binCount = 0;
  private leaves = 8;
  private nodes = new Float64Array(2 * this.leaves).fill(-1);

  /** Adds a bin and returns it. */
  open(free: number): number {
    if (this.binCount === this.leaves) this.grow();
    this.setFree(this.binCount, free);
    return this.binCount++;
  }

  free(bin: number): number {
    return this.nodes[this.leaves + bin];
  }

  setFree(bin: number, free: number): void {
    const nodes = this.nodes;
    let node = this.leaves + bin;
    while (node > 0 && nodes[node] !== free) {
      nodes[node] = free;
      if (nodes[node ^ 1] > free) free = nodes[node ^ 1];
      node >>= 1;
    }
  }

  /**
   * The first bin with `weight` free, or −1. A caller who knows that no bin before `from` fits, as after an item
   * of the same weight, gets the answer in O(1) amortised.
   */
  firstFit(weight: number, from = 0): number {
    const { nodes, leaves } = this;
    if (nodes[1] < weight) return -1;
    let node = from > 0 ? leaves + from : 1;
    while (nodes[node] < weight) node = (node + 1) >> (node & 1);
    while (node < leaves) node = 2 * node + Number(nodes[2 * node] < weight);
    return node - leaves;
  }

  private grow(): void {
    const grown = new Float64Array(4 * this.leaves).fill(-1);
    for (let width = 1; width <= this.leaves; width *= 2) grown.set(this.nodes.subarray(width, 2 * width), 2 * width);
    grown[1] = grown[2];
    this.nodes = grown;
    this.leaves *= 2;
  }
}
