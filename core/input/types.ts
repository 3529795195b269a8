import type { Item, Problem } from '../types.ts';

export const INPUT_FORMATS = ['csv', 'tsv', 'xlsx', 'list', 'json', 'bpp', 'csp', 'or-library'] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

export type ParseOptions = {
  /** The format, where detection must not decide. */
  input?: InputFormat;
  /** A number, or text such as `8:00`, `7,5` or `2 GB`. It overrides the file's own. */
  capacity?: number | string;
  /** The column of weights: its header, its number from 1, or its letter. */
  weight?: string | number;
  /** The column of labels, or `none`. */
  label?: string | number;
  /** The column that holds the number of copies, or `none`. */
  count?: string | number;
  /** One instance of a file that holds many: its name, or its number from 1. */
  instance?: string | number;
  /** One sheet of a workbook: its name, or its number from 1. */
  sheet?: string | number;
  /** The decimal mark: `point` or `comma`, also written `.` and `,`. */
  decimal?: string;
  /** The text encoding, such as `windows-1251` or `shift_jis`. */
  encoding?: string;
};

export const PARSE_OPTIONS = [
  'input',
  'capacity',
  'weight',
  'label',
  'count',
  'instance',
  'sheet',
  'decimal',
  'encoding',
] as const satisfies (keyof ParseOptions)[];

export type Parsed = {
  /** Ready for `solve`, once it has a capacity. */
  problem: Omit<Problem, 'capacity' | 'items'> & { capacity?: number; items: Item[] };
  /** The format that was read. */
  input: InputFormat;
  /** The unit of the weights and the capacity, where the input names one. */
  unit?: string;
  /** The name of the instance or the sheet. */
  name?: string;
  /** The line of the input, from 1, that each row of `problem.items` came from. */
  lines?: number[];
  /** All that was left out, converted, rounded or assumed. */
  warnings: string[];
};

export type DecimalMark = '.' | ',';

/** Checked options and the caller's limit, as each reader gets them. */
export type Settings = Omit<ParseOptions, 'decimal'> & { decimal?: DecimalMark; itemLimit: number };

/** Text as it was typed, or a number that a workbook or JSON stored as one. Blank is `''`. */
export type Cell = string | number;

/** Cells with the line of each. */
export type Column = { cells: Cell[]; lines: number[] };

/** The rows that are not blank, with the line of each. */
export type Table = { rows: Cell[][]; lines: number[]; delimiter?: string };

/** One instance or sheet of a file. Only those that the caller wants are read. */
export type Source = { name?: string; read: () => Parsed };
