import { OverbrimError } from '../error.ts';
import { METHODS, type Method } from '../methods.ts';
import type { Effort, Rule } from '../types.ts';
import { fitGrid, LARGEST_NUMBER } from './decimals.ts';
import { badField, isRecord, oneOf, quote, rejectUnknownFields } from './fields.ts';

export const RULES = ['open', 'ordered', 'closed'] as const satisfies Rule[];
export const EFFORTS = ['quick', 'normal', 'thorough'] as const satisfies Effort[];
export const PROBLEM_FIELDS = ['capacity', 'items', 'rule', 'method', 'effort', 'certificate'] as const;
const ITEM_FIELDS = ['weight', 'label', 'count'];

export type Limits = { items: number; labelLength: number };
const LIBRARY_LIMITS: Limits = { items: 10_000_000, labelLength: Infinity };

type Rows = {
  /** One per input row, in the caller's units. */
  weights: Float64Array;
  /** Absent when every row is one copy. */
  counts?: Int32Array;
  /** Absent when no row has a label. */
  labels?: (string | undefined)[];
  /** All copies of all rows. */
  itemCount: number;
};

/** A problem with its defaults filled in and nothing left to doubt. Copies are not yet expanded. */
export type CheckedProblem = Rows & {
  rule: Rule;
  method: Method;
  effort: Effort;
  certificate: boolean;
  capacity: number;
  /** The power of ten that makes the capacity and the weights whole. */
  scale: number;
  warnings: string[];
};

function isWeight(value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && value < Infinity;
}

function badWeight(field: string, value: unknown): OverbrimError {
  const mend =
    typeof value === 'number' && value < 0
      ? 'Weights cannot be negative: use 0 or more, or leave the item out.'
      : 'A weight must be a finite number, such as 3.5, without quotes.';
  return badField('invalid_weight', field, value, mend);
}

function tooManyItems(cause: string, field: string, limit: number): OverbrimError {
  const message = `${cause}, past the limit of ${limit.toLocaleString('en-US')} items. Split the problem into smaller ones.`;
  return new OverbrimError('too_many_items', message, { field });
}

function readRecord(item: Record<string, unknown>, row: number, rows: Rows, limits: Limits): void {
  const path = `items[${row}].`;
  rejectUnknownFields(item, ITEM_FIELDS, path);
  const { weight, label, count = 1 } = item;
  if (!isWeight(weight)) throw badWeight(`${path}weight`, weight);
  rows.weights[row] = weight + 0;

  if (label !== undefined) {
    if (typeof label !== 'string') {
      throw badField('invalid_label', `${path}label`, label, 'A label must be text: put it in quotes.');
    }
    if (label.length > limits.labelLength) {
      const mend = `Shorten it to the limit of ${limits.labelLength} characters.`;
      throw badField('label_too_long', `${path}label`, label, mend);
    }
    rows.labels ??= new Array(rows.weights.length);
    rows.labels[row] = label;
  }

  if (count === 1) return;
  if (typeof count !== 'number' || !Number.isInteger(count) || count < 0) {
    throw badField('invalid_count', `${path}count`, count, 'A count must be a whole number, 0 or more.');
  }
  rows.itemCount += count - 1;
  if (rows.itemCount > limits.items) {
    throw tooManyItems(`${path}count is ${count}, which takes the problem`, `${path}count`, limits.items);
  }
  rows.counts ??= new Int32Array(rows.weights.length).fill(1);
  rows.counts[row] = count;
}

function readRows(items: unknown, limits: Limits): Rows {
  if (!Array.isArray(items)) {
    throw badField('invalid_items', 'items', items, 'Give a list of weights, such as [5, 3.5, 2].');
  }
  if (items.length > limits.items) throw tooManyItems(`items has ${items.length} rows`, 'items', limits.items);
  const weights = new Float64Array(items.length);
  const rows: Rows = { weights, counts: undefined, labels: undefined, itemCount: items.length };
  for (let row = 0; row < items.length; row++) {
    const item: unknown = items[row];
    // Adding 0 turns −0 into 0.
    if (isWeight(item)) weights[row] = item + 0;
    else if (isRecord(item)) readRecord(item, row, rows, limits);
    else throw badWeight(`items[${row}]`, item);
  }
  return rows;
}

function readCapacity(capacity: unknown): number {
  if (typeof capacity !== 'number' || !(capacity > 0)) {
    throw badField('invalid_capacity', 'capacity', capacity, 'Give a number above 0, such as 8.');
  }
  if (capacity > LARGEST_NUMBER || capacity < 1 / LARGEST_NUMBER) {
    throw badField('invalid_capacity', 'capacity', capacity, 'Change the unit, so that it lies from 1e-15 to 1e15.');
  }
  return capacity;
}

function readMethod(id: unknown, rule: Rule): Method {
  const ids = METHODS.map((method) => method.id);
  const method: Method = METHODS[ids.indexOf(oneOf('method', id, ids))];
  if (method.rules.includes(rule)) return method;
  const fitting = METHODS.filter((other) => other.rules.includes(rule)).map((other) => other.id);
  const mend = `It does not serve the rule "${rule}". Set rule to "${method.rules[0]}", or use one of: ${fitting.join(', ')}.`;
  throw badField('method_rule_mismatch', 'method', id, mend);
}

function rejectOversize({ weights, counts }: Rows, capacity: number): void {
  let row = 0;
  while (row < weights.length && (weights[row] <= capacity || counts?.[row] === 0)) row++;
  if (row === weights.length) return;
  const mend = `That is too large for a closed bin of capacity ${capacity}. Raise the capacity, split the item, or use the rule "open".`;
  throw badField('item_too_large', `items[${row}]`, weights[row], mend);
}

/** The one door for problems: throws an `OverbrimError` at the first fault. */
export function checkProblem(problem: unknown, limits: Limits = LIBRARY_LIMITS): CheckedProblem {
  if (!isRecord(problem)) {
    const message = `The problem is ${quote(problem)}. Give an object such as {"capacity": 8, "items": [5, 3.5, 2]}.`;
    throw new OverbrimError('invalid_problem', message);
  }
  rejectUnknownFields(problem, PROBLEM_FIELDS);
  const { rule: ruleName = 'open', method: methodId = 'best', effort = 'normal', certificate = false } = problem;
  const givenCapacity = readCapacity(problem.capacity);
  const rule = oneOf('rule', ruleName, RULES);
  const method = readMethod(methodId, rule);
  if (typeof certificate !== 'boolean') {
    throw badField('invalid_option', 'certificate', certificate, 'Use true or false.');
  }
  const rows = readRows(problem.items, limits);
  const { capacity, scale, warnings } = fitGrid(givenCapacity, rows.weights);
  if (rule === 'closed') rejectOversize(rows, capacity);
  return { rule, method, effort: oneOf('effort', effort, EFFORTS), certificate, capacity, scale, warnings, ...rows };
}
