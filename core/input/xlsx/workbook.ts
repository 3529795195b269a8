import { strFromU8, strToU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { OverbrimError } from '../../error.ts';
import { unsupportedFile } from '../decode.ts';
import { rowAdder, SPARE_ROWS } from '../table/rows.ts';
import type { Cell, Table } from '../types.ts';
import { compactSheet } from './compact-sheet.ts';
import { unzip } from './unzip.ts';

export type Sheet = Table & { name: string; isHidden: boolean; hiddenLines: number[] };

const UNZIPPED_BYTES = 5 * 2 ** 20;

/** A spreadsheet program spends at least this many bytes on a cell. */
const BYTES_PER_CELL = 20;
/** Of all the grids together, blanks included. */
const MOST_GRID_CELLS = 1_000_000;
const NEEDED_PART = /^xl\/(_rels\/workbook\.xml\.rels|(workbook|styles|sharedStrings)\.xml|worksheets\/[^/]+\.xml)$/i;

const DAY = 86_400_000;
/** A workbook stores a duration as a date so many days after its epoch. Past this, it is a real date. */
const LONGEST_DURATION = 1000 * DAY;

function dateText(date: Date, epoch: number): string {
  const elapsed = date.getTime() - epoch;
  if (Number.isNaN(elapsed)) return '#NUM!';
  if (Math.abs(elapsed) > LONGEST_DURATION)
    return new Date(date.getTime() + 500).toISOString().replace(/T00:00:00.*|\.\d+Z/, '');
  // The library floors a fraction of a day to milliseconds, which can lose one.
  const hundredths = Math.round(Math.abs(elapsed) / 10);
  const minutesAndSeconds = new Date(hundredths * 10).toISOString().slice(13, 22).replace('.00', '');
  return `${elapsed < -5 ? '-' : ''}${Math.floor(hundredths / 360_000)}${minutesAndSeconds}`;
}

function toCell(value: unknown, epoch: number): Cell {
  if (value instanceof Date) return dateText(value, epoch);
  return typeof value === 'number' ? value : String(value ?? '');
}

/** The parts that hold cells, made safe and stored again without compression, which the library reads in this thread. */
function repack(bytes: Uint8Array, itemLimit: number, byteLimit: number): { archive: ArrayBuffer; workbook: string } {
  const { files, names } = unzip(bytes, (name) => NEEDED_PART.test(name), byteLimit);
  const workbook = files.get('xl/workbook.xml');
  if (!workbook) {
    if (names.includes('xl/workbook.bin')) throw unsupportedFile('an .xlsb workbook. Save it as .xlsx or CSV.');
    if (names.includes('mimetype'))
      throw unsupportedFile('an OpenDocument file, such as .ods. Save it as .xlsx or CSV.');
    throw unsupportedFile('a zip archive with no .xlsx workbook in it. Unpack it, or save the list as .xlsx or CSV.');
  }
  const left = { rows: itemLimit + SPARE_ROWS, cells: byteLimit / BYTES_PER_CELL, grid: MOST_GRID_CELLS };
  for (const [name, content] of files) files.set(name, strToU8(compactSheet(strFromU8(content), left, itemLimit)));
  return {
    archive: zipSync(Object.fromEntries(files), { level: 0, mtime: '2000-06-01' }).buffer as ArrayBuffer,
    workbook: strFromU8(workbook),
  };
}

async function readGrids(bytes: Uint8Array, itemLimit: number, byteLimit: number) {
  try {
    const { archive, workbook } = repack(bytes, itemLimit, byteLimit);
    return { grids: await readXlsxFile(archive), workbook };
  } catch (error) {
    if (error instanceof OverbrimError) throw error;
    throw new OverbrimError(
      'invalid_xlsx',
      'The workbook is damaged or cut short. Open it and save it again, as .xlsx or CSV.',
    );
  }
}

/** Every sheet of an xlsx file. A formula gives its saved value, and a time cell gives text such as 1:30:00. */
export async function readWorkbook(
  bytes: Uint8Array,
  itemLimit = Infinity,
  byteLimit = UNZIPPED_BYTES,
): Promise<Sheet[]> {
  const { grids, workbook } = await readGrids(bytes, itemLimit, byteLimit);
  const epoch = /date1904=["']1["']/.test(workbook) ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const tags = workbook.match(/<(\w+:)?sheet\s[^<]*/g) ?? [];
  // Sheets that share one part would each get a copy of it.
  const seen = new Set<unknown>();
  return grids.map(({ sheet: name, data }, at) => {
    const sheet: Sheet = {
      name,
      isHidden: /\sstate=["'](very)?hidden/i.test(tags[at] ?? ''),
      hiddenLines: [],
      rows: [],
      lines: [],
    };
    const addRow = rowAdder(sheet, itemLimit);
    for (const [number, ...values] of (seen.has(data) ? undefined : data) ?? []) {
      const line = Math.abs(Number(number));
      addRow(
        values.map((value) => toCell(value, epoch)),
        line,
      );
      if (Number(number) < 0 && sheet.lines.at(-1) === line) sheet.hiddenLines.push(line);
    }
    seen.add(data);
    return sheet;
  });
}
