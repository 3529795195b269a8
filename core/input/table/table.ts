import { quote } from '../../problem/fields.ts';
import type { Item } from '../../types.ts';
import { isAmount } from '../amounts/amount.ts';
import { itemCounter, readCounts } from '../amounts/counts.ts';
import { knownUnit } from '../amounts/units.ts';
import { readWeights, type Surroundings } from '../amounts/weights.ts';
import { nameLines } from '../faults.ts';
import { toParsed } from '../result.ts';
import type { Cell, InputFormat, Parsed, Settings, Table } from '../types.ts';
import { type Columns, chooseColumns } from './columns.ts';
import { filledCells, findHeader } from './header.ts';
import { capacityIn, itemRows, leftOut, nameOf } from './item-rows.ts';
import { findTotals } from './totals.ts';
import { unitOfHeader } from './words.ts';

/** A row of units under the header, such as "-, kg, pcs". */
function isUnitsRow(row: Cell[] | undefined, weight: number): boolean {
  if (!row || row.some(isAmount)) return false;
  const cell = String(row[weight] ?? '');
  return knownUnit(cell) !== undefined || /^[([].*[)\]]$|^\w+:mm(:ss)?$|^mm:ss$/.test(cell);
}

function statedCapacity({ rows, lines }: Table, settings: Settings, warnings: string[]): Surroundings['capacity'] {
  const places = [...rows.keys()].filter((at) => capacityIn(rows[at]) !== undefined);
  if (places.length === 0) return undefined;
  const [cell, line] = [capacityIn(rows[places[0]]) as Cell, lines[places[0]]];
  const outcome =
    settings.capacity === undefined ? `${quote(cell)} was used` : 'The capacity that you gave overrides it';
  warnings.push(`Read as a capacity, not an item: ${nameLines(places.map((at) => lines[at]))}. ${outcome}.`);
  return { cell, line };
}

/** A weight with the unit from its own column, if there is one. */
function weightCell(row: Cell[], { weight, unit }: Columns): Cell {
  const cell = row[weight] ?? '';
  const name = row[unit ?? -1] ?? '';
  if (name === '' || !/[\d.,]$/.test(String(cell))) return cell;
  // The exponent keeps a stored 1.234 from being taken for typed text, whose point is in doubt.
  return `${typeof cell === 'number' && !Number.isInteger(cell) ? cell.toExponential() : cell} ${name}`;
}

function toItem(weight: number, label: string, count: number): Item {
  if (count === 1) return label ? { weight, label } : weight;
  return label ? { weight, label, count } : { weight, count };
}

/** Turns the rows of a CSV file, a sheet or a list of records into items. `headerRow` overrides the search for one. */
export function readTable(table: Table, input: InputFormat, settings: Settings, headerRow?: number): Parsed {
  const { rows, delimiter } = table;
  const warnings: string[] = [];
  const found = headerRow === undefined ? findHeader(rows, settings) : { row: headerRow, isKnown: true };
  const header = rows[found.row] ?? [];
  const above = [...rows.keys()].slice(0, Math.max(0, found.row)).filter((at) => capacityIn(rows[at]) === undefined);
  const suspects = above.filter((at) => !found.isKnown || rows[at].some(isAmount));
  if (suspects.length > 0) warnings.push(leftOut('above the header', table, suspects));
  if (header.length > 0 && !found.isKnown) warnings.push(leftOut('as the header', table, [found.row]));

  let first = found.row + 1;
  const body = rows.slice(first).filter((row) => capacityIn(row) === undefined);
  const columns = chooseColumns(header, body, settings, warnings);
  let headerUnit = unitOfHeader(header[columns.weight]);
  if (header.length > 0 && isUnitsRow(rows[first], columns.weight)) {
    headerUnit = unitOfHeader(`(${String(rows[first][columns.weight]).replace(/[()[\]]/g, '')})`) ?? headerUnit;
    if (!headerUnit || filledCells(rows[first]).length > 1) warnings.push(leftOut('as a row of units', table, [first]));
    first++;
  }

  const places = itemRows(table, first, header, columns, warnings);
  const lines = places.map((at) => table.lines[at]);
  const cellsOf = (column = -1) => places.map((at) => rows[at][column] ?? '');
  const cells = places.map((at) => weightCell(rows[at], columns));
  const around = { headerUnit, delimiter, capacity: statedCapacity(table, settings, warnings) };
  const measured = readWeights({ cells, lines }, around, settings, warnings);
  const countCells = columns.count === undefined ? undefined : cellsOf(columns.count);
  const notation = { decimal: settings.decimal, delimiter, witnesses: cells };
  const counts = countCells && readCounts({ cells: countCells, lines }, notation, warnings);
  const names = places.map((at) => nameOf(rows[at], columns));
  const totals = findTotals({ names, weights: measured.weights, counts, lines }, warnings);

  const kept = [...places.keys()].filter((row) => !totals.has(row));
  const blanks = kept.filter((row) => countCells?.[row] === '').map((row) => lines[row]);
  if (blanks.length > 0 && input !== 'json') warnings.push(`An empty count was read as 1: ${nameLines(blanks)}.`);
  if (kept.length === 0) warnings.push('The table has no items.');
  const addCopies = itemCounter(settings.itemLimit);
  const items = kept.map((row) => {
    const count = counts?.[row] ?? 1;
    addCopies(count, lines[row]);
    return toItem(measured.weights[row], String(rows[places[row]][columns.label ?? -1] ?? '').normalize(), count);
  });
  return toParsed(
    input,
    items,
    measured,
    kept.map((row) => lines[row]),
    warnings,
  );
}
