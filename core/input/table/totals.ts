import { quote } from '../../problem/fields.ts';
import { nameLines } from '../faults.ts';
import { isStatisticName, isTotalName, mentionsTotal } from './words.ts';

/** Rows that could be items. `names` holds each one's label, or else its first text. */
export type Candidates = { names: string[]; weights: number[]; counts?: number[]; lines: number[] };

/** A displayed total may differ from the sum of the displayed, rounded rows. */
const TOLERANCE = 0.002;

class Sum {
  rows = 0;
  plain = 0;
  withCopies = 0;
  largest = 0;

  add(weight: number, count: number): void {
    this.rows++;
    this.plain += weight;
    this.withCopies += weight * count;
    this.largest = Math.max(this.largest, count > 0 ? weight : 0);
  }

  equals(weight: number, tolerance: number): boolean {
    return this.rows > 0 && [this.plain, this.withCopies].some((sum) => Math.abs(sum - weight) <= sum * tolerance);
  }
}

/** The rows that sum up others. A row that only might be one stays an item, and either way a warning names it. */
export function findTotals({ names, weights, counts, lines }: Candidates, warnings: string[]): Set<number> {
  const totals = new Set<number>();
  const doubtful: number[] = [];
  const all = new Sum();
  let section = new Sum();
  let namedRows = 0;

  for (const [row, weight] of weights.entries()) {
    const name = names[row] ?? '';
    const isLast = row === weights.length - 1;
    const isSum = (tolerance: number) => section.equals(weight, tolerance) || all.equals(weight, tolerance);
    const isMentioned = name !== '' && mentionsTotal(name);
    let isTotal = false;
    if (isMentioned && isTotalName(name)) isTotal = isLast || weight >= section.largest;
    // One row is its own sum, so "Total Recall" after a film of the same length proves nothing.
    else if (isMentioned) isTotal = isSum(TOLERANCE) && (all.rows > 1 || totals.size > 0);
    else if (totals.has(row - 1) && isStatisticName(name)) isTotal = true;
    else if (name === '' && namedRows === all.rows) isTotal = all.rows > 1 && isSum(1e-9);

    if (isTotal) {
      totals.add(row);
      section = new Sum();
      continue;
    }
    if (
      isMentioned ||
      (isLast && (isStatisticName(name) || (all.rows > 2 && weight > 0 && all.equals(weight, 1e-9))))
    ) {
      doubtful.push(row);
    }
    for (const sum of [all, section]) sum.add(weight, counts?.[row] ?? 1);
    if (name !== '') namedRows++;
  }

  const describe = (rows: number[]) =>
    `${nameLines(rows.map((row) => lines[row]))} (${quote(names[rows[0]] || weights[rows[0]])}${rows.length > 1 ? ' and so on' : ''})`;
  if (totals.size > 0)
    warnings.push(`Left out as a total: ${describe([...totals])}. If it is an item, give it another label.`);
  if (doubtful.length > 0) warnings.push(`Kept as an item: ${describe(doubtful)}. If it is a total, remove it.`);
  return totals;
}
