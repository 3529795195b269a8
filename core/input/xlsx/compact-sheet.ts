import { OverbrimError } from '../../error.ts';
import { MOST_COLUMNS } from '../table/rows.ts';

const ROW_OR_CELL = /<(\/?)(?:[^\s<>:]*:)?(row|c)(?=[\s/>])([^<>]*)>?/g;
const ADDRESS = /\sr=["']([A-Z]{0,3})(\d{1,7})["']/;

function columnNumber(letters: string): number {
  return [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}

function columnLetters(number: number): string {
  if (number === 0) return '';
  return columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26));
}

/**
 * Rewrites a sheet's XML for read-excel-file, which builds a full grid up to the farthest cell and reads #DIV/0! as
 * blank. Rows with no cells go and the others close up, each with its old number in a new first column, negative if the
 * row is hidden. Error cells become text. Returns the size of the grid too, and refuses one above `mostCells`.
 */
export function compactSheet(xml: string, mostCells: number): { xml: string; cells: number } {
  let [line, column, rows, width] = [0, 0, 0, 0];
  let isHidden = false;
  let isRowOpen = false;

  const compacted = xml.replace(ROW_OR_CELL, (_, closing: string, tag: string, attributes: string) => {
    if (closing && tag === 'c') return '</c>';
    const address = ADDRESS.exec(attributes);
    if (tag === 'row') {
      const end = isRowOpen ? '</row>' : '';
      if (!closing) line = address ? Number(address[2]) : line + 1;
      [column, isRowOpen, isHidden] = [0, false, /\shidden=["'](1|true)/.test(attributes)];
      return end;
    }
    column = address?.[1] ? columnNumber(address[1]) : column + 1;
    if (attributes.endsWith('/')) return '';
    const start = isRowOpen ? '' : `<row r="${++rows}"><c r="A${rows}"><v>${isHidden ? -line : line}</v></c>`;
    isRowOpen = true;
    width = Math.max(width, column + 1);
    if (rows * width > mostCells || column > MOST_COLUMNS) {
      const message = `The workbook's cells spread too far, over ${rows} rows and as far as column ${columnLetters(width - 1)}. Delete stray cells, or copy the table to a new workbook.`;
      throw new OverbrimError('invalid_xlsx', message, { line });
    }
    const kept = attributes.match(/\s[st]=["']\w+["']/g)?.join('') ?? '';
    return `${start}<c r="${columnLetters(column + 1)}${rows}"${kept.replace(/t=["']e["']/, 't="str"')}>`;
  });
  return { xml: compacted, cells: rows * width };
}
