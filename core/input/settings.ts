import { OverbrimError } from '../error.ts';
import { badField, isRecord, oneOf, quote, rejectUnknownFields } from '../problem/fields.ts';
import { type DecimalMark, INPUT_FORMATS, PARSE_OPTIONS, type ParseOptions, type Settings } from './types.ts';

const MARKS = new Map<unknown, DecimalMark>([
  ['point', '.'],
  ['dot', '.'],
  ['.', '.'],
  ['comma', ','],
  [',', ','],
]);

/** Checks the options. One that is blank, as a form sends it, counts as not given. */
export function toSettings(options: unknown, itemLimit: number): Settings {
  if (!isRecord(options)) {
    throw new OverbrimError(
      'invalid_option',
      `The options are ${quote(options)}. Give an object such as {"capacity": 8}.`,
    );
  }
  rejectUnknownFields(options, PARSE_OPTIONS);
  const given: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    const trimmed = typeof value === 'string' ? value.trim() : value;
    if (trimmed === '' || trimmed === undefined) continue;
    if (typeof trimmed !== 'string' && (typeof trimmed !== 'number' || name === 'encoding')) {
      throw badField(name === 'capacity' ? 'invalid_capacity' : 'invalid_option', name, value, 'Give it as text.');
    }
    given[name] = trimmed;
  }
  if (given.input !== undefined) oneOf('input', given.input, INPUT_FORMATS);
  const decimal = MARKS.get(given.decimal);
  if (given.decimal !== undefined && !decimal)
    throw badField('invalid_option', 'decimal', given.decimal, 'Use "point" or "comma".');
  return { ...(given as ParseOptions), decimal, itemLimit };
}
