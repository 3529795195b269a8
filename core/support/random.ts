/** Seeded pseudo-random numbers (a Weyl sequence through the MurmurHash3 finaliser), the same on every engine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed | 0;
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 to `limit − 1`, for limits up to 2³¹. */
  below(limit: number): number {
    return (this.fraction() * limit) | 0;
  }
}
