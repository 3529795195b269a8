/**
 * When a bin is legal.
 * - `open`: its items before the last sum to less than the capacity.
 * - `ordered`: the same, and its items keep their input order.
 * - `closed`: its items sum to at most the capacity.
 */
export type Rule = 'open' | 'ordered' | 'closed';

/** A budget of counted work, so that one problem has one answer on every machine. */
export type Effort = 'quick' | 'normal' | 'thorough';

/** One input row: a weight, or a weight with a label and a number of copies. */
export type Item = number | { weight: number; label?: string; count?: number };

export type Problem = {
  capacity: number;
  items: readonly Item[];
  /** @default 'open' */
  rule?: Rule;
  /** @default 'best' */
  method?: string;
  /** @default 'normal' */
  effort?: Effort;
  /** Ask for a proof of the lower bound that `verify` can check. @default false */
  certificate?: boolean;
};

export type PackedItem = {
  /** The item's row in `items`, repeated for each copy. */
  index: number;
  weight: number;
  label?: string;
};

export type Bin = {
  /** In loading order. */
  items: PackedItem[];
  load: number;
  /** How far the load passes the capacity, or 0. */
  overflow: number;
};

/** Proves that `bins` bins are too few: the items cost more than that many bins can hold. One price per row. */
export type Certificate = { bins: number; prices: number[] };

export type Solution = {
  rule: Rule;
  method: string;
  capacity: number;
  binCount: number;
  lowerBound: number;
  /** True exactly when `binCount === lowerBound`. */
  optimal: boolean;
  bins: Bin[];
  /** Present when asked for. It is for `lowerBound − 1` bins, and null where only search proves the bound. */
  certificate?: Certificate | null;
  warnings: string[];
};

/** The step of a method that found a better packing or bound. */
export type Stage = 'greedy' | 'local-search' | 'lp' | 'dive' | 'branch-and-price';

/** The best solution so far. */
export type Progress = Solution & { stage: Stage };

export type SolveOptions = {
  /** Replaces the effort's budget. The answer then depends on the machine's speed. */
  timeLimitMs?: number;
  /** Called by `best` with its first packing, then with each better packing or bound. */
  onProgress?: (progress: Progress) => void;
};
