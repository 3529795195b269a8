import { OverbrimError } from '../../error.ts';
import { EXACT_DIGITS, losesDigits, roundingWarning } from '../amounts/digits.ts';
import { tooManyItems } from '../faults.ts';
import { linesOf, SPARE_ROWS } from '../table/rows.ts';

/** An item is one object, or a few where records nest. */
const CONTAINERS_PER_ITEM = 4;

/** Sees what `JSON.parse` would hide or choke on: numbers that it rounds, and millions of empty objects. */
function inspect(text: string, itemLimit: number, warnings: string[]): void {
  const token = /\d[\d.]*(e[+-]?\d+)?/iy;
  let containers = 0;
  let rounding: string | undefined;
  for (let at = 0; at < text.length; at++) {
    const letter = text[at];
    if (letter === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if (letter === '[' || letter === '{') {
      if (++containers > (itemLimit + SPARE_ROWS) * CONTAINERS_PER_ITEM) throw tooManyItems(itemLimit);
    } else if (letter >= '0' && letter <= '9') {
      token.lastIndex = at;
      const [digits, exponent] = token.exec(text) as RegExpExecArray;
      const isLong = digits.length > EXACT_DIGITS || exponent;
      if (isLong && !rounding && losesDigits(digits)) rounding = roundingWarning(digits, Number(digits));
      at += digits.length - 1;
    }
  }
  if (rounding) warnings.push(rounding);
}

function parseValue(text: string, firstLine: number): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/ \(line \d+ column \d+\)/, '');
    const position = /position (\d+)/.exec(reason)?.[1];
    const before = position ? text.slice(0, Number(position)).replace(/[^\n]+/g, '').length : 0;
    const line = position || !text.includes('\n') ? firstLine + before : undefined;
    const message = `The JSON is broken${line ? ` on line ${line}` : ''}: ${reason}. Check its commas, quotes and brackets.`;
    throw new OverbrimError('invalid_json', message, { line });
  }
}

/** One JSON value, or a list of the values where each line holds one. */
export function parseJson(text: string, itemLimit: number, warnings: string[]): unknown {
  inspect(text, itemLimit, warnings);
  const [first, second] = linesOf(text);
  const isWhole = (line?: [string, number]) => line !== undefined && /^\{.*\}$|^\[.*\]$/.test(line[0]);
  if (!isWhole(first) || !isWhole(second)) return parseValue(text, 1);
  return Array.from(linesOf(text), ([content, line]) => parseValue(content, line));
}
