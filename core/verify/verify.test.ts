import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { smallProblems } from '../../test/support/brute-force.ts';
import { solve } from '../solve.ts';
import { verify } from './verify.ts';

const RULES = ['open', 'ordered', 'closed'];
const problem = { capacity: 8, items: [5, 3.5, { weight: 2, count: 2, label: 'small' }, 6] };
const errorsOf = (request) => verify(request).errors;

describe('packings', () => {
  test.each(RULES)('under %s, a packing is valid exactly when each bin obeys the definition', (rule) => {
    const packings = smallProblems(rule, 7).chain((small) => {
      const rows = [...small.items.keys()];
      const cuts = fc.array(fc.boolean(), { minLength: rows.length, maxLength: rows.length });
      return fc.tuple(fc.constant(small), fc.shuffledSubarray(rows, { minLength: rows.length }), cuts);
    });
    const property = fc.property(packings, ([small, order, cuts]) => {
      const bins = [];
      for (const [at, row] of order.entries()) at === 0 || cuts[at] ? bins.push([row]) : bins.at(-1).push(row);
      const sum = (rows) => rows.reduce((total, row) => total + small.items[row], 0);
      const isLegal = (bin) =>
        rule === 'closed'
          ? sum(bin) <= small.capacity
          : sum(bin.slice(0, -1)) < small.capacity && (rule === 'open' || `${bin}` === `${bin.toSorted()}`);
      expect(verify({ ...small, bins }).valid).toBe(bins.every(isLegal));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test('decimals are exact: 0.1 + 0.7 is not below 0.8, and 0.1 + 0.2 fits 0.3', () => {
    expect(errorsOf({ capacity: 0.8, items: [0.1, 0.7, 0.5], bins: [[0, 1, 2]] })).toEqual([
      'bins[0] is overfull: its items before the last sum to 0.8, not below the capacity of 0.8.',
    ]);
    const bins = [{ items: [0, 1], load: 0.1 + 0.2 }];
    expect(verify({ capacity: 0.3, items: [0.1, 0.2], rule: 'closed', bins }).valid).toBe(true);
  });

  test('every copy of a row is packed once, and no other row', () => {
    expect(
      errorsOf({
        ...problem,
        bins: [
          [2, 2, 0],
          [1, 3],
        ],
      }),
    ).toEqual([]);
    expect(errorsOf({ ...problem, bins: [[2, 0], [0], [3, 4, -1, 0.5]] })).toEqual([
      expect.stringContaining('bins[2][1] is 4, which is not one of the 4 rows'),
      expect.stringContaining('bins[2][2] is -1'),
      expect.stringContaining('bins[2][3] is 0.5'),
      'items[0] is packed 2 times, but its count is 1.',
      'items[1] is in no bin.',
      'items[2] is packed once, but its count is 2.',
    ]);
  });

  test('no items need no bins', () => {
    expect(verify({ capacity: 1, items: [], bins: [] })).toEqual({ valid: true, errors: [] });
  });

  test('a long list of errors is cut short', () => {
    const errors = errorsOf({ capacity: 1, items: new Array(1000).fill(1), bins: [] });
    expect([errors.length, errors.at(-1)]).toEqual([21, 'And 980 more.']);
  });
});

describe('solutions', () => {
  test.each(RULES)('under %s, what solve returns is valid, certificate included', async (rule) => {
    let certified = 0;
    const counts = fc.array(fc.constantFrom(1, 1, 1, 0, 2, 5), { minLength: 16, maxLength: 16 });
    const property = fc.asyncProperty(
      smallProblems(rule, 16),
      counts,
      fc.constantFrom(1, 100),
      async (small, copies, unit) => {
        const items = small.items.map((weight, row) => ({ weight: weight / unit, count: copies[row] }));
        const given = { rule, capacity: small.capacity / unit, items, certificate: true };
        const solution = await solve(given);
        if (solution.certificate) certified++;
        expect(errorsOf({ ...given, ...solution })).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 300 });
    expect(certified).toBeGreaterThan(200);
  });

  test.each([
    { capacity: 1, items: [0.1 + 0.2, 1 / 3, 1234.5678, 0.5] },
    { capacity: 1e15, items: [1e15 - 1, 1e15, 3, 7e15, 1.234e300] },
    { capacity: 0.5, items: [0.25, 1.7e308, 0.125] },
  ])('rounded and huge weights come back valid: $items', async (given) => {
    expect(errorsOf({ ...given, ...(await solve({ ...given, certificate: true })) })).toEqual([]);
  });

  test.each([
    ['weight', (s) => (s.bins[0].items[0].weight += 0.1), /^bins\[0\].items\[0\].weight is/],
    ['label', (s) => (s.bins[0].items[0].label = 'other'), /label is "other"/],
    ['load', (s) => (s.bins[1].load -= 0.01), /^bins\[1\].load is/],
    ['overflow', (s) => (s.bins[1].overflow += 1), /^bins\[1\].overflow is/],
    ['binCount', (s) => s.binCount--, /^binCount is 1, but bins lists 2/],
    ['lowerBound', (s) => s.lowerBound++, /^lowerBound is 3/],
    ['optimal', (s) => (s.optimal = false), /^optimal is false/],
    ['certificate', (s) => s.certificate.bins--, /rules out only 0/],
  ])('a tampered %s is named', async (_, tamper, reason) => {
    const solution = await solve({ ...problem, certificate: true });
    tamper(solution);
    expect(verify({ ...problem, ...solution })).toEqual({
      valid: false,
      errors: expect.arrayContaining([expect.stringMatching(reason)]),
    });
  });

  test.each([null, true, false])('certificate: %s is no certificate', (certificate) => {
    expect(verify({ capacity: 1, items: [1], bins: [[0]], certificate }).valid).toBe(true);
  });
});

test.each([
  [{ bins: undefined }, 'invalid_bins', 'bins'],
  [{ bins: [0, 1] }, 'invalid_bins', 'bins[0]'],
  [{ bins: [['0']] }, 'invalid_bins', 'bins[0][0]'],
  [{ bins: [{ items: [{ weight: 5 }] }] }, 'invalid_bins', 'bins[0].items[0].index'],
  [{ bins: [{ items: [0], load: '5' }] }, 'invalid_bins', 'bins[0].load'],
  [{ bins: [{ items: [0], lod: 5 }] }, 'unknown_field', 'bins[0].lod'],
  [{ certficate: {} }, 'unknown_field', 'certficate'],
  [{ certificate: 'yes' }, 'invalid_certificate', 'certificate'],
  [{ certificate: { prices: [] } }, 'invalid_certificate', 'certificate.bins'],
  [{ certificate: { bins: 1, prices: [1, '1'] } }, 'invalid_certificate', 'certificate.prices[1]'],
  [{ optimal: 'yes' }, 'invalid_option', 'optimal'],
  [{ capacity: 0 }, 'invalid_capacity', 'capacity'],
])('the malformed request %j throws %s', (change, code, field) => {
  expect(() => verify({ ...problem, bins: [], ...change })).toThrow(expect.objectContaining({ code, field }));
});
