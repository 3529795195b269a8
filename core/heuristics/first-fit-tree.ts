/**
 * The free space of each bin in a tournament tree, which finds the first bin that fits in O(log n). The newest bin
 * stays outside the tree: it takes most items and has the most room, so each change to it would climb to the root.
 */
export class FirstFitTree {
  binCount = 0;
  private newestFree = -1;
  private leaves = 64;
  private nodes = new Float64Array(2 * this.leaves).fill(-1);

  /** Adds a bin and returns it. */
  open(free: number): number {
    const bin = this.binCount++;
    if (bin > this.leaves) this.grow();
    if (bin > 0) this.setFree(bin - 1, this.newestFree);
    this.newestFree = free;
    return bin;
  }

  /** Takes `weight` from a bin's free space, or with a negative weight gives it back. */
  add(bin: number, weight: number): void {
    if (bin === this.binCount - 1) this.newestFree -= weight;
    else this.setFree(bin, this.nodes[this.leaves + bin] - weight);
  }

  /**
   * The first bin with `weight` free, or −1. A caller who knows that no bin before `from` fits, as after an item
   * of the same weight, gets the answer in O(1) amortised.
   */
  firstFit(weight: number, from = 0): number {
    const { nodes, leaves } = this;
    if (nodes[1] < weight) return this.newestFree >= weight ? this.binCount - 1 : -1;
    let node = from > 0 ? leaves + from : 1;
    while (nodes[node] < weight) node = (node + 1) >> (node & 1);
    while (node < leaves) node = 2 * node + (nodes[2 * node] < weight ? 1 : 0);
    return node - leaves;
  }

  private setFree(bin: number, free: number): void {
    const nodes = this.nodes;
    for (let node = this.leaves + bin; node > 0 && nodes[node] !== free; node >>= 1) {
      nodes[node] = free;
      if (nodes[node ^ 1] > free) free = nodes[node ^ 1];
    }
  }

  private grow(): void {
    const grown = new Float64Array(4 * this.leaves).fill(-1);
    for (let width = 1; width <= this.leaves; width *= 2) grown.set(this.nodes.subarray(width, 2 * width), 2 * width);
    grown[1] = grown[2];
    this.nodes = grown;
    this.leaves *= 2;
  }
}
