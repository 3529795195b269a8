import type { Cell, DecimalMark } from '../types.ts';
import {
  HOUR,
  isCurrency,
  isUnknown,
  knownUnit,
  METRE,
  MINUTE,
  ratio,
  SECOND,
  type Unit,
  unknownUnit,
} from './units.ts';

/** A cell taken apart. What its commas and points mean is not yet settled. */
export type Amount = {
  /** A number where the notation leaves no doubt. */
  digits: string | number;
  negative?: boolean;
  unit?: Unit;
  /** The unit of the first field of 1:30 or 1h 30m. */
  lead?: Unit;
  /** Two fields and no unit: hours and minutes, unless the header says otherwise. */
  isShortClock?: boolean;
};

/** Keeps the cost of each pattern below constant. */
const LONGEST_AMOUNT = 120;

const NOTATIONS = {
  '.': /^(\d*|[1-9]\d{0,2}([,' ])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  ',': /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/i,
};
const NUMBER =
  /^([+-]?) ?([\p{L}\p{Sc}]{1,4}\.?)?? ?([+-]?)([.,]?\d(?:[\d.,' ]*\d)?[.,]?(?:[eE][+-]?\d+)?) ?(\D*|c?m[23])$/u;
const UNIT_WORD = /^([\p{L}\p{Sc}]{1,20}[.²³23]?|[%"'″′])$/u;
const CLOCK = /^(-?)(\d{1,9}):([0-5]\d)(?::([0-5]\d))?([.,]\d{1,6})? ?(\p{L}*\.?)$/u;
const FIELD = /(\d{1,9}(?:\.\d{1,6})?) ?([\p{L}"'″′]+|$)\.?,? ?(?:and )?/guy;

/** `digits` as JavaScript writes them, or undefined if they make no sense with this decimal mark. */
export function withMark(digits: string, mark: DecimalMark): string | undefined {
  if (!NOTATIONS[mark].test(digits)) return undefined;
  return mark === '.' ? digits.replace(/[,' ]/g, '') : digits.replace(/[.' ]/g, '').replace(',', '.');
}

/** Folds what keyboards and word processors vary: full-width forms, and kinds of space, minus and apostrophe. */
function plainText(cell: string): string {
  if (/^[!-~]*$/.test(cell)) return cell;
  return cell
    .replace(/[！-～￥]/g, (letter) => letter.normalize('NFKC'))
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .replace(/[−–]/g, '-')
    .replaceAll('’', "'")
    .trim();
}

function splitClock(text: string): Amount | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, sign, first, second, third, fraction = '', suffix] = match;
  const named = suffix === 'm' ? MINUTE : knownUnit(suffix);
  if (suffix && named !== HOUR && named !== MINUTE) return undefined;
  const negative = sign === '-';
  const sixtieths = Number(first) * 60 + Number(second);
  const inSeconds = (whole: number) => Number(whole + fraction.replace(',', '.'));
  if (third && (third !== '00' || Number(inSeconds(0)) > 0)) {
    return { digits: inSeconds(sixtieths * 60 + Number(third)), negative, unit: SECOND, lead: HOUR };
  }
  if (!third && (fraction || named === MINUTE)) {
    return { digits: inSeconds(sixtieths), negative, unit: SECOND, lead: MINUTE };
  }
  return { digits: sixtieths, negative, unit: MINUTE, lead: HOUR, isShortClock: !third && !suffix };
}

/** 1h 30m, 1h30, PT1H30M or 5 lb 3 oz: fields in falling units, each less than one of the unit before it. */
function splitFields(cell: string): Amount | undefined {
  const isIso = /^PT\d/.test(cell);
  const text = isIso ? cell.slice(2) : cell;
  const fields = [...text.matchAll(FIELD)];
  if (fields.length < (isIso ? 1 : 2) || fields.map(([field]) => field).join('') !== text) return undefined;
  const units = fields.map(([, , name]) => knownUnit(name.toLowerCase()));
  const isTime = isIso || units.some((unit) => unit?.family === 'time');
  let amount: Amount | undefined;
  for (const [at, [, digits, name]] of fields.entries()) {
    const isMinutes = name ? isTime && units[at] === METRE : amount?.unit === HOUR && digits.length === 2;
    const unit = isMinutes ? MINUTE : units[at];
    if (!unit) return undefined;
    const factor = amount?.unit ? ratio(amount.unit, unit) : Infinity;
    if (amount && (amount.unit?.family !== unit.family || !Number.isInteger(factor) || factor < 2)) return undefined;
    if (Number(digits) >= factor) return undefined;
    const sum = (amount ? Number(amount.digits) * factor : 0) + Number(digits);
    amount = { digits: Number(sum.toPrecision(15)), unit, lead: amount?.lead ?? unit };
  }
  return amount;
}

function splitNumber(text: string): Amount | undefined {
  // Accountants write (5) or 5- for a negative number, and 5,- for a round price.
  const debit = /^\((.+)\)$|^(.*\d)-$/.exec(text);
  const match = NUMBER.exec((debit?.[1] ?? debit?.[2] ?? text).replace(/(?<=\d)[.,]--?(?!\d)/, ''));
  if (!match) return undefined;
  const [, sign, prefix, innerSign, digits, suffix] = match;
  if (!NOTATIONS['.'].test(digits) && !NOTATIONS[','].test(digits)) return undefined;
  const negative = debit !== null || sign === '-' || innerSign === '-';
  if (prefix) {
    const unit = knownUnit(prefix);
    const agrees =
      !suffix || (isCurrency(knownUnit(suffix)) && prefix === '$') || knownUnit(suffix)?.family === unit?.family;
    return isCurrency(unit) && agrees ? { digits, negative, unit: knownUnit(suffix) ?? unit } : undefined;
  }
  if (!suffix) return { digits, negative };
  return UNIT_WORD.test(suffix) ? { digits, negative, unit: knownUnit(suffix) ?? unknownUnit(suffix) } : undefined;
}

/** Undefined unless the cell is one number, with a unit or currency at most. */
export function splitAmount(cell: Cell): Amount | undefined {
  if (typeof cell === 'number') return { digits: Math.abs(cell), negative: cell < 0 };
  if (cell.length > LONGEST_AMOUNT || !/[\d０-９]/.test(cell)) return undefined;
  if (/^\d+(\.\d+)?$/.test(cell)) return { digits: cell };
  const text = plainText(cell);
  return splitClock(text) ?? splitNumber(text) ?? splitFields(text);
}

export function isAmount(cell: Cell = ''): boolean {
  return splitAmount(cell) !== undefined;
}

/** Stricter than `isAmount`: part names such as 12A and codes such as 007 do not pass. */
export function isMeasure(cell: Cell = ''): boolean {
  const amount = splitAmount(cell);
  return amount !== undefined && !isUnknown(amount.unit) && !/^0\d+$/.test(String(cell));
}
