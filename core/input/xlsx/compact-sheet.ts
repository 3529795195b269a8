import { OverbrimError } from '../../error.ts';
import { tooManyItems } from '../faults.ts';
import { MOST_COLUMNS } from '../table/rows.ts';

/** What is left for the sheets to come: rows and cells with content, and cells of the full grids, blanks included. */
export type Allowance = { rows: number; cells: number; grid: number };

const ROW_OR_CELL = /<(\/?)(?:[^\s<>:]*:)?(row|c)(?=[\s/>])([^<>]*)>?/g;
const ADDRESS = /\sr=["']([A-Z]{0,3})(\d{1,7})["']/;
const PIECES_PER_JOIN = 2000;

function columnNumber(letters: string): number {
  return [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}

function columnLetters(number: number): string {
  if (number === 0) return '';
  return columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26));
}

/** Like `String.replace`, which would hold every match at once. */
function replaceTags(xml: string, rewrite: (isClosing: boolean, tag: string, attributes: string) => string): string {
  const joined: string[] = [];
  const pieces: string[] = [];
  let copied = 0;
  for (const { 0: whole, 1: slash, 2: tag, 3: attributes, index } of xml.matchAll(ROW_OR_CELL)) {
    pieces.push(xml.slice(copied, index), rewrite(slash === '/', tag, attributes));
    copied = index + whole.length;
    if (pieces.length >= PIECES_PER_JOIN) joined.push(pieces.splice(0).join(''));
  }
  return [...joined, ...pieces, xml.slice(copied)].join('');
}

/**
 * Rewrites a sheet's XML for read-excel-file, which builds a full grid up to the farthest cell and reads #DIV/0! as
 * blank. Rows with no cells go and the others close up, each with its old number in a new first column, negative if the
 * row is hidden. Error cells become text. What the sheet takes is drawn from `left`.
 */
export function compactSheet(xml: string, left: Allowance, itemLimit: number): string {
  let [line, column, rows, width] = [0, 0, 0, 0];
  let isHidden = false;
  let isRowOpen = false;

  const rejectExcess = () => {
    if (rows > left.rows) throw tooManyItems(itemLimit);
    if (--left.cells >= 0 && rows * width <= left.grid && column <= MOST_COLUMNS) return;
    const message = `The workbook has too many cells, over ${rows} rows and as far as column ${columnLetters(width - 1)}. Delete stray cells, or save the table as CSV.`;
    throw new OverbrimError('invalid_xlsx', message, { line });
  };

  const compacted = replaceTags(xml, (isClosing, tag, attributes) => {
    if (isClosing && tag === 'c') return '</c>';
    const address = ADDRESS.exec(attributes);
    if (tag === 'row') {
      const end = isRowOpen ? '</row>' : '';
      if (!isClosing) line = address ? Number(address[2]) : line + 1;
      [column, isRowOpen, isHidden] = [0, false, /\shidden=["'](1|true)/.test(attributes)];
      return end;
    }
    column = address?.[1] ? columnNumber(address[1]) : column + 1;
    if (attributes.endsWith('/')) return '';
    const start = isRowOpen ? '' : `<row><c r="A${++rows}"><v>${isHidden ? -line : line}</v></c>`;
    isRowOpen = true;
    width = Math.max(width, column + 1);
    rejectExcess();
    const kept = attributes.match(/\s[st]=["']\w+["']/g)?.join('') ?? '';
    return `${start}<c r="${columnLetters(column + 1)}${rows}"${kept.replace(/t=["']e["']/, 't="str"')}>`;
  });
  left.rows -= rows;
  left.grid -= rows * width;
  return compacted;
}
