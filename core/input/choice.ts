import { OverbrimError } from '../error.ts';
import { quote } from '../problem/fields.ts';
import { nameSome } from './faults.ts';

/** A refusal that one option settles: `field` is the option, and `choices` are the values to offer for it. */
export class ChoiceError extends OverbrimError {
  readonly choices: readonly string[];

  constructor(code: string, message: string, field: string, choices: readonly string[], line?: number) {
    super(code, message, { field, line });
    this.choices = choices;
  }
}

export function quoteSome(names: readonly string[]): string {
  return nameSome(names.map(quote));
}

/** The place among `names` of a name in any case, or else of a number from 1. */
export function pick(field: 'sheet' | 'instance', wanted: string | number, names: readonly string[]): number {
  const text = String(wanted).trim().toLowerCase();
  const place = typeof wanted === 'string' ? names.findIndex((name) => name.trim().toLowerCase() === text) : -1;
  if (place >= 0) return place;
  if (names[Number(text) - 1] !== undefined) return Number(text) - 1;
  const message = `The file has no ${field} ${quote(wanted)}. Set ${field} to one of ${quoteSome(names)}, or to its number from 1.`;
  throw new ChoiceError(`unknown_${field}`, message, field, names);
}
