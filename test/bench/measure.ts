import { generate } from '../../core/generate.ts';
import { solve } from '../../core/solve.ts';
import type { Rule } from '../../core/types.ts';
import type { Tally } from './results.ts';

/** One solver on one instance. */
export type Trial = { binCount?: number; proved: boolean; optimum: number; ms: number };

export const round = (value: number): number => Number(value.toPrecision(3));

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)];
}

export async function timed<Result>(run: () => Result | Promise<Result>): Promise<{ result: Result; ms: number }> {
  const start = performance.now();
  const result = await run();
  return { result, ms: performance.now() - start };
}

export async function medianMs(run: () => unknown, repeats = 5): Promise<number> {
  const times: number[] = [];
  while (times.length < repeats) times.push((await timed(run)).ms);
  return quantile(times, 0.5);
}

/** Takes `best` through all its steps, so that what follows runs as compiled code. */
export async function warmUp(): Promise<void> {
  for (let seed = 0; seed < 60; seed++) {
    for (const rule of ['open', 'ordered', 'closed'] as const) {
      const problem = generate({ class: seed % 3 ? 'uniform' : 'triplet', n: 60 + 60 * (seed % 4), seed });
      await solve({ ...problem, rule, effort: 'quick' });
    }
  }
}

export function tally(set: string, rule: Rule, trials: Trial[]): Tally {
  const answered = trials.filter(({ binCount }) => binCount !== undefined) as Required<Trial>[];
  const times = trials.map(({ ms }) => ms);
  return {
    set,
    rule,
    instances: trials.length,
    proved: trials.filter(({ proved }) => proved).length,
    atOptimum: answered.filter(({ binCount, optimum }) => binCount === optimum).length,
    binsAbove: sum(answered.map(({ binCount, optimum }) => binCount - optimum)),
    worstPercentAbove: round(Math.max(0, ...answered.map(({ binCount, optimum }) => 100 * (binCount / optimum - 1)))),
    unanswered: trials.length - answered.length,
    medianMs: round(quantile(times, 0.5)),
    worstMs: round(Math.max(...times)),
  };
}

/** A line that the next one overwrites. */
export function showProgress(text: string): void {
  if (process.stdout.isTTY) process.stdout.write(`\x1b[2K${text}\r`);
}

export function showTally(what: string, { set, rule, instances, proved, binsAbove, medianMs, worstMs }: Tally): void {
  showProgress('');
  const times = `median ${medianMs} ms, worst ${worstMs} ms`;
  console.log(`${set}, ${rule}, ${what}: ${proved} of ${instances} proved, ${binsAbove} bins above, ${times}`);
}
