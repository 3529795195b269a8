import { afterEach, expect, test, vi } from 'vitest';
import { Budget, WORK_PER_MS } from './budget.ts';

afterEach(() => vi.useRealTimers());

test('what a slice spends, the whole has spent', () => {
  const whole = Budget.ofWork(100);
  const slice = whole.slice(30);
  expect([slice.spend(20), slice.spend(20), slice.left, whole.left]).toEqual([true, false, 0, 60]);
});

test('under a time limit, what is left follows the clock, so that a share of it ends in time', () => {
  vi.useFakeTimers();
  const budget = Budget.ofTime(1000);
  vi.advanceTimersByTime(900);
  expect([budget.spend(1), budget.left]).toEqual([true, 100 * WORK_PER_MS]);
  vi.advanceTimersByTime(100);
  expect([budget.spend(WORK_PER_MS), budget.left]).toEqual([false, 0]);
});

test('a time limit ends even where the clock stands still', () => {
  vi.useFakeTimers();
  expect(Budget.ofTime(10).spend(1000 * WORK_PER_MS)).toBe(false);
});
