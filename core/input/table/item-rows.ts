import { OverbrimError } from '../../error.ts';
import { quote } from '../../problem/fields.ts';
import { isAmount } from '../amounts/amount.ts';
import { nameLines } from '../faults.ts';
import type { Cell, Table } from '../types.ts';
import type { Columns } from './columns.ts';
import { filledCells } from './header.ts';
import { isCapacityName, isTotalName, mentionsTotal, unitOfHeader } from './words.ts';

const NOTE =
  /^([*#†¹²³]|\/\/|\(\d+ rows?|(notes?|source|generated|exported|printed|hinweis|quelle|stand|remarque|nota|fuente)\b)/i;

/** A row's label, or else its first text. */
export function nameOf(row: Cell[], { label, weight, unit }: Columns): string {
  const own = row[label ?? -1] ?? '';
  if (own !== '') return String(own);
  return String(row.find((cell, at) => at !== weight && at !== unit && cell !== '' && !isAmount(cell)) ?? '');
}

/** The value in a row such as "Capacity (h), 8". */
export function capacityIn(row: Cell[]): Cell | undefined {
  const cells = filledCells(row);
  if (cells.length !== 2 || !isCapacityName(cells[0]) || !isAmount(cells[1])) return undefined;
  const unit = unitOfHeader(cells[0]);
  return unit && /^[\d.,]+$/.test(String(cells[1])) ? `${cells[1]} ${unit.name}` : cells[1];
}

/** An unquoted comma shifts the cells after it, so that 5,5 would be read as 5. */
function rejectSurplus(row: Cell[], line: number, header: Cell[], delimiter: string): void {
  const surplus = row.find((cell, at) => at >= header.length && cell !== '');
  if (surplus === undefined) return;
  const message = `The row on line ${line} has more cells than the header: ${quote(surplus)} is under no column. Put quotes around any cell that holds ${quote(delimiter)}, or add the column to the header.`;
  throw new OverbrimError('invalid_csv', message, { line });
}

/**
 * The rows from `first` on that should hold a weight. Notes, headings and repeated headers are left out, with a warning.
 * A row that merely lacks its weight stays in, to be refused.
 */
export function itemRows(table: Table, first: number, header: Cell[], columns: Columns, warnings: string[]): number[] {
  const { rows, lines, delimiter } = table;
  const lastItem = rows.findLastIndex((row) => isAmount(row[columns.weight]));
  const kept: number[] = [];
  const skipped: number[] = [];

  const isAside = (at: number): boolean => {
    const row = rows[at];
    const cells = filledCells(row);
    const weight = row[columns.weight] ?? '';
    if (weight !== '' && weight === header[columns.weight]) return true;
    if (
      NOTE.test(String(cells[0])) &&
      (weight === '' || cells.length === 1 || at > lastItem) &&
      !/^#[A-Z\d]\S*$/.test(String(cells[0]))
    )
      return true;
    if (isTotalName(nameOf(row, columns)) || (weight === '' && mentionsTotal(cells[0]))) return true;
    // The unused rows of a form hold a running number at most.
    if (cells.length === 1 && isAmount(row[0]) && at > lastItem && (columns.label ?? 0) > 0) return weight === '';
    const isApart =
      at > 0 &&
      (lines[at] > lines[at - 1] + 1 || skipped.at(-1) === at - 1 || isTotalName(nameOf(rows[at - 1], columns)));
    if (weight === '') return isApart && (cells.length === 1 || (at > lastItem && !isAmount(row[columns.count ?? -1])));
    return isApart && at > lastItem && cells.length === 1 && String(weight).split(' ').length > 2;
  };

  for (let at = first; at < rows.length; at++) {
    if (capacityIn(rows[at]) !== undefined) continue;
    if (!isAmount(rows[at][columns.weight]) && isAside(at)) skipped.push(at);
    else {
      if (delimiter && header.length > 0) rejectSurplus(rows[at], lines[at], header, delimiter);
      kept.push(at);
    }
  }
  if (skipped.length > 0) warnings.push(leftOut('for want of a weight', table, skipped));
  return kept;
}

export function leftOut(reason: string, { rows, lines }: Table, places: number[]): string {
  const example = quote(filledCells(rows[places[0]]).slice(0, 4).join(', '));
  return `Left out ${reason}: ${nameLines(places.map((at) => lines[at]))} (${example}${places.length > 1 ? ' and so on' : ''}).`;
}
