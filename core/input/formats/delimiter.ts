import { isAmount } from '../amounts/amount.ts';
import { sampleOf } from '../table/rows.ts';
import { weightRank } from '../table/words.ts';
import type { Settings } from '../types.ts';

/** Commas come last, since they also stand in numbers and labels. */
const DELIMITERS = ['\t', ';', '|', ','];

const QUOTED_CELL = /(?<=^|[\t;|,\n] ?)("[^"]*")+/g;
const SAMPLE_LENGTH = 50_000;

/** Whether the commas are all decimal or thousands marks, as under the lone header "Weight". */
function isOneColumn(sample: string[], { decimal }: Settings): boolean {
  const first = sample.findIndex(isAmount);
  const hasLoneHeader = first > 0 && !sample[first - 1].includes(',');
  if (first < 0 || !(hasLoneHeader || decimal === ',')) return false;
  return sample.slice(first).every((line) => !/,\d/.test(line) || isAmount(line));
}

/** What parts the cells: a space for columns that are only spaced, and undefined for a single column. */
export function findDelimiter(text: string, settings: Settings): string | undefined {
  if (settings.input === 'tsv') return '\t';
  const unquote = (cell: string) => cell.replace(/[\t;|,\n"]/g, '');
  const lines = sampleOf(text.slice(0, SAMPLE_LENGTH).replace(QUOTED_CELL, unquote));
  const isTelling = (cell: string) => isAmount(cell.trim()) || weightRank(cell) > 1;
  const scores = DELIMITERS.map((delimiter) => {
    if (delimiter === ',' && isOneColumn(lines, settings)) return 0;
    return lines.filter((line) => line.includes(delimiter) && line.split(delimiter).some(isTelling)).length;
  });
  const best = Math.max(...scores);
  const isSpaced = (line: string) => !isAmount(line) && !/[\t;|]|\D,\S/.test(line) && line.split(/:? +/).some(isAmount);
  const spaced = lines.filter(isSpaced).length;
  if (spaced > Math.max(2 * best, lines.filter(isAmount).length)) return ' ';
  if (best > 0) return DELIMITERS.find((_, at) => scores[at] > best / 2);
  return lines.some(isAmount)
    ? undefined
    : DELIMITERS.find((delimiter) => lines.some((line) => line.includes(delimiter)));
}
