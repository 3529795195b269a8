// What is left to pack at one point of a dive or of the branch-and-price tree. Nodes never change; children are new.

/** Interchangeable pieces. Branching also makes kinds that are several pieces glued together. */
export type Kind = {
  weight: number;
  /** The weight that takes no room when this kind leads its bin: that of its latest item under `ordered`, else 0. */
  relief: number;
  /** The kind with the least position leads a bin. */
  position: number;
  /** The original kinds that it is made of. */
  parts: readonly number[];
};

/** The contents of one bin: a kind for each piece, so a kind may repeat. */
export type Pattern = readonly number[];

/** A pattern, and how many bins of it a solution of the linear program uses. */
export type Column = { pattern: Pattern; amount: number };

/** Bins already filled, as a list shared with the parent. Their patterns are of original kinds. */
export type FilledBins = { pattern: Pattern; count: number; earlier?: FilledBins };

export type Node = {
  room: number;
  kinds: readonly Kind[];
  demands: Int32Array;
  /** Pairs of kinds that share no bin. A kind paired with itself appears at most once in a bin. */
  conflicts: readonly (readonly [number, number])[];
  /** Where its linear program starts from, or once solved, its solution and the columns that came close. */
  columns: readonly Column[];
  filled?: FilledBins;
  filledCount: number;
};

function copiesOf(kind: number, pattern: Pattern): number {
  let copies = 0;
  for (const other of pattern) if (other === kind) copies++;
  return copies;
}

/** The columns without the pieces that are no longer in demand. Any part of a legal bin is legal. */
export function trimColumns(columns: readonly Column[], demands: Int32Array): Column[] {
  const left = demands.slice();
  const take = (kind: number): boolean => left[kind]-- > 0;
  const trimmed: Column[] = [];
  for (const column of columns) {
    const pattern = column.pattern.filter(take);
    for (const kind of column.pattern) left[kind]++;
    if (pattern.length === column.pattern.length) trimmed.push(column);
    else if (pattern.length > 0 && column.amount > 0) trimmed.push({ pattern, amount: column.amount });
  }
  return trimmed;
}

/** The child in which `countOf` bins of each column are filled for good, or as many as the demands still allow. */
export function fillBins(node: Node, countOf: (column: Column) => number): Node {
  const demands = node.demands.slice();
  let { filled, filledCount } = node;
  const columns = node.columns.map((column) => {
    const wanted = countOf(column);
    for (let left = wanted; left > 0; ) {
      const pattern = column.pattern.filter((kind) => demands[kind]-- > 0);
      for (const kind of column.pattern) demands[kind]++;
      if (pattern.length === 0) break;
      let count = left;
      for (const kind of new Set(pattern)) count = Math.min(count, Math.floor(demands[kind] / copiesOf(kind, pattern)));
      for (const kind of pattern) demands[kind] -= count;
      filled = { pattern: pattern.flatMap((kind) => node.kinds[kind].parts), count, earlier: filled };
      filledCount += count;
      left -= count;
    }
    return wanted > 0 ? { pattern: column.pattern, amount: Math.max(0, column.amount - wanted) } : column;
  });
  return { ...node, demands, columns: trimColumns(columns, demands), filled, filledCount };
}

function holdsBoth(pattern: Pattern, first: number, second: number): boolean {
  return first === second ? copiesOf(first, pattern) > 1 : pattern.includes(first) && pattern.includes(second);
}

/** The child in which one piece of each kind share a bin. */
export function glue(node: Node, first: number, second: number): Node {
  const [a, b] = [node.kinds[first], node.kinds[second]];
  const leader = a.position < b.position ? a : b;
  const glued = node.kinds.length;
  const kinds = [...node.kinds, { ...leader, weight: a.weight + b.weight, parts: [...a.parts, ...b.parts] }];
  const demands = new Int32Array(glued + 1);
  demands.set(node.demands);
  demands[first]--;
  demands[second]--;
  demands[glued] = 1;

  const conflicts = [...node.conflicts];
  for (const [one, other] of node.conflicts) {
    if (one === first || one === second) conflicts.push([glued, other]);
    if (other === first || other === second) conflicts.push([glued, one]);
  }

  // The glued piece is needed once, so the columns that hold the pair give it one bin's worth between them.
  let needed = 1;
  const columns = node.columns.flatMap((column): Column[] => {
    if (!holdsBoth(column.pattern, first, second)) return [column];
    const pattern = [...column.pattern, glued];
    pattern.splice(pattern.indexOf(first), 1);
    pattern.splice(pattern.indexOf(second), 1);
    const amount = Math.min(column.amount, needed);
    needed -= amount;
    return [
      { pattern, amount },
      { pattern: column.pattern, amount: column.amount - amount },
    ];
  });
  const live = conflicts.filter(([one, other]) => demands[one] > 0 && demands[other] > 0);
  return { ...node, kinds, demands, conflicts: live, columns: trimColumns(columns, demands) };
}

/** The child in which the two kinds share no bin. */
export function separate(node: Node, first: number, second: number): Node {
  const columns = node.columns.flatMap((column): Column[] => {
    const { pattern, amount } = column;
    if (!holdsBoth(pattern, first, second)) return [column];
    const kept = first === second ? pattern.indexOf(first) : -1;
    return amount > 0 ? [{ pattern: pattern.filter((kind, at) => kind !== first || at === kept), amount }] : [];
  });
  return { ...node, conflicts: [...node.conflicts, [first, second]], columns };
}
