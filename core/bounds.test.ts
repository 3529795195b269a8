import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { bruteForce, smallProblems } from '../test/support/brute-force.ts';
import { bounds } from './bounds.ts';
import { generate } from './generate.ts';
import { solve } from './solve.ts';
import { verify } from './verify/verify.ts';

test.each(['open', 'ordered', 'closed'])(
  'under %s no bound passes the optimum, and each cheap one is certified',
  async (rule) => {
    const holds = fc.asyncProperty(smallProblems(rule), async (problem) => {
      const result = bounds(problem);
      expect(result.lowerBound).toBe(Math.max(...Object.values(result.bounds)));
      expect(result.lowerBound).toBeLessThanOrEqual(bruteForce(rule, problem.capacity, problem.items));
      const { bins, certificate, lowerBound } = await solve({ ...problem, method: 'next-fit', certificate: true });
      expect(certificate?.bins ?? -1).toBe(lowerBound - 1);
      expect(verify({ ...problem, bins, certificate }).errors).toEqual([]);
    });
    await fc.assert(holds, { seed: 6, numRuns: 500 });
  },
);

test('CBA runs over decreasing weights under open, and from last to first under ordered', () => {
  expect(bounds({ capacity: 20, items: [6, 15, 6] }).bounds.cba).toBe(1);
  expect(bounds({ capacity: 20, items: [6, 15, 6], rule: 'ordered' }).bounds.cba).toBe(2);
});

test('the cardinality bound is ⌈n/4⌉ on triplets, and not where four items fit', () => {
  expect(bounds(generate({ class: 'triplet', n: 249 })).bounds.cardinality).toBe(63);
  expect(bounds({ capacity: 10, items: [{ weight: 1, count: 20 }] }).bounds.cardinality).toBe(2);
});

test('L0 is exact where the total weight is too large for a double', () => {
  const items = [{ weight: 5e14, count: 2000 }, 1];
  expect(bounds({ capacity: 1e15, items, rule: 'closed' }).bounds.l0).toBe(1001);
});

test('the linear program proves what no cheap bound does', () => {
  const { lp, ...cheap } = bounds({ capacity: 20, items: [10, 13, 15, 9, 6, 4, 7, 14, 10, 10] }).bounds;
  expect([Math.max(...Object.values(cheap)), lp]).toEqual([3, 4]);
});

test('it says when the linear program was cut short', () => {
  const problem = { ...generate({ n: 3000, capacity: 1e6, min: 2e5, max: 5e5 }), rule: 'closed' };
  expect(bounds(problem).warnings).toEqual([expect.stringContaining('cut the linear program short')]);
});
