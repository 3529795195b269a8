import type { Solution } from '../types.ts';

/** Without it, Excel reads UTF-8 in the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

/**
 * Where a spreadsheet would start a formula. One set to split at semicolons ignores our quotes, so a cell can also
 * begin after a semicolon or a line end within a label.
 */
const FORMULA_START = /^(?=[\t\r])|(?<=^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g;

function labelCell(label: string): string {
  const text = label.replace(FORMULA_START, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * A loading list with one row per item. `bin`, `position` and `item` (the item's row in the input) count from 1.
 * A label that a spreadsheet would run as a formula gets an apostrophe in front.
 *
 * @example
 * toCsv(await solve({ capacity: 8, items: [5, { weight: 6, label: 'Shaft' }] }));
 * // bin,position,label,weight,overflows,item
 * // 1,1,,5,false,1
 * // 1,2,Shaft,6,true,2
 */
export function toCsv(solution: Pick<Solution, 'bins'>): string {
  return [...csvLines(solution)].join('');
}

/** The lines of `toCsv`, each with its line end, for a caller that streams them. */
export function* csvLines({ bins }: Pick<Solution, 'bins'>): Generator<string> {
  yield `${BYTE_ORDER_MARK}bin,position,label,weight,overflows,item\r\n`;
  for (const [bin, { items, overflow }] of bins.entries()) {
    for (const [position, { index, weight, label = '' }] of items.entries()) {
      const overflows = overflow > 0 && position === items.length - 1;
      yield `${bin + 1},${position + 1},${labelCell(label)},${weight},${overflows},${index + 1}\r\n`;
    }
  }
}
