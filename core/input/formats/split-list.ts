import { badCell, tooManyItems } from '../faults.ts';
import type { DecimalMark } from '../types.ts';

export type Words = { cells: string[]; lines: number[] };

/** No-break spaces are not among the separators, since they group digits. */
const WORD = /\n|[^ \t\r\n;]+/g;
const DECIMAL_COMMA = /^[^\d,]*(\d+|\d{1,3}([.\s]\d{3}){1,5}),\d+[^\d,.]*$/;
const GROUPING_COMMA = /^[^\d,]*[1-9]\d{0,2}(,\d{3}){1,5}(\.\d+)?[^\d,.]*$/;

/** Whether the commas within words belong to numbers, as in `5,5 1,25`, or part them, as in `5,3.5,2`. */
function commasJoin(text: string, { cells, lines }: Words, warnings: string[], decimal?: DecimalMark): boolean {
  const suspects = cells.filter((cell) => cell.includes(','));
  const grouped = suspects.every((cell) => GROUPING_COMMA.test(cell));
  const decimals = suspects.every((cell) => DECIMAL_COMMA.test(cell));
  if (decimal) return decimal === ',' ? decimals : grouped;
  if (!suspects.length || cells.length < 2 || !(grouped || decimals)) return false;
  if (text.includes(';')) return true;

  const [first] = suspects;
  const line = lines[cells.indexOf(first)];
  const mend = 'To part two numbers, put a space after the comma.';
  const couldBeRows = suspects.length === cells.length && new Set(lines).size === cells.length;
  if (couldBeRows && !suspects.some((cell) => /^0,|,0|[^\d,]/.test(cell))) {
    const choice = `If that is one number, set decimal to "${decimals ? 'comma' : 'point'}". If those are columns, add a header.`;
    throw badCell('ambiguous_number', 'weight', first, line, `${choice} ${mend}`);
  }
  warnings.push(`"${first.slice(0, 60)}" on line ${line} was read as one number, and others like it too. ${mend}`);
  return true;
}

/** Splits typed numbers at spaces, line ends, semicolons, and the commas that are not part of a number. */
export function splitList(text: string, warnings: string[], decimal?: DecimalMark, limit = Infinity): Words {
  const split = (pattern: RegExp): Words => {
    const words: Words = { cells: [], lines: [] };
    let line = 1;
    for (const [word] of text.matchAll(pattern)) {
      if (word === '\n') line++;
      else if (word !== ',') {
        if (words.cells.push(word.replace(/,$/, '')) > limit) throw tooManyItems(limit, line);
        words.lines.push(line);
      }
    }
    return words;
  };
  const words = split(WORD);
  const isSplit = !text.includes(',') || commasJoin(text, words, warnings, decimal);
  const result = isSplit ? words : split(/\n|[^ \t\r\n;,]+/g);
  // Nobody types 000 as an item, so this is the tail of 1,000 or 1 000.
  const tail = result.cells.findIndex((cell, at) => /^0\d\d\b/.test(cell) && result.lines[at - 1] === result.lines[at]);
  if (tail < 0) return result;
  const mend = 'It looks like the end of a longer number. Leave out thousands separators and leading zeros.';
  throw badCell('ambiguous_number', 'weight', result.cells[tail], result.lines[tail], mend);
}
