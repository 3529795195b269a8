import { isAmount } from '../amounts/amount.ts';
import { knownUnit } from '../amounts/units.ts';
import { linesOf, MOST_COLUMNS, rowAdder } from '../table/rows.ts';
import type { Table } from '../types.ts';

/** "Long shaft: 6.75 h" gives a label and a weight. A line with no number is a header, with a cell for each word. */
function splitWords(line: string): string[] {
  const words = line.split(/\s+(?![([])/, MOST_COLUMNS);
  if (!words.some(isAmount)) return words;
  const cells: string[] = [];
  let wasText = false;
  for (const word of words) {
    const isText = !isAmount(word);
    const last = cells.length - 1;
    const continuesAmount =
      last >= 0 &&
      !wasText &&
      (isText ? knownUnit(word) : /\D$/.test(cells[last])) &&
      isAmount(`${cells[last]} ${word}`);
    if (continuesAmount || (isText && wasText)) cells[last] += ` ${word}`;
    else cells.push(word);
    if (!continuesAmount) wasText = isText;
  }
  return cells.map((cell) => cell.replace(/ ?[:=]$/, ''));
}

/** Reads columns that only spaces part: typed lines, or a table printed by a program. */
export function readSpaced(text: string, sample: string[], itemLimit: number): Table {
  const isAligned = sample.filter((line) => line.includes('  ')).length > sample.length * 0.8;
  const table: Table = { rows: [], lines: [], delimiter: ' ' };
  const addRow = rowAdder(table, itemLimit);
  for (const [content, line] of linesOf(text)) {
    const cells = isAligned && content.includes('  ') ? content.split(/ {2,}/, MOST_COLUMNS) : splitWords(content);
    addRow(cells, line);
  }
  return table;
}
