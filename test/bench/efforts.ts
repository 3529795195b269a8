// `best` alone on whole sets. Any wrong claim stops the benchmark.
import { solve } from '../../core/solve.ts';
import type { Effort, Rule } from '../../core/types.ts';
import { verify } from '../../core/verify/verify.ts';
import { HARDEST_SETS, type InstanceSet, problemOf, rulesOf } from './instances.ts';
import { showProgress, showTally, type Trial, tally, timed } from './measure.ts';
import type { EffortTally } from './results.ts';

type Allowance = { effort: Effort } | { timeLimitMs: number };

async function runSet(set: InstanceSet, rule: Rule, allowance: Allowance): Promise<EffortTally> {
  const { effort, timeLimitMs } = allowance as Partial<EffortTally>;
  const what = effort ?? `${timeLimitMs} ms`;
  const trials: Trial[] = [];
  let certified = 0;
  for (const instance of set.instances) {
    showProgress(`${set.name}, ${rule}, ${what}: ${trials.length + 1} of ${set.instances.length}`);
    const problem = problemOf(instance, rule);
    const { result, ms } = await timed(() => solve({ ...problem, effort, certificate: true }, { timeLimitMs }));
    const { binCount, lowerBound, optimal, bins, certificate } = result;
    const optimum = instance.optimum[rule] ?? lowerBound;
    const { errors } = verify({ ...problem, bins, certificate });
    if (lowerBound > optimum || binCount < optimum) errors.push(`${lowerBound} to ${binCount} misses ${optimum}`);
    if (errors.length > 0) throw new Error(`${instance.name}, ${rule}, ${what}: ${errors.join(' ')}`);
    if (optimal && certificate?.bins === binCount - 1) certified++;
    trials.push({ binCount, proved: optimal, optimum, ms });
  }
  const result = { ...tally(set.name, rule, trials), ...allowance, certified };
  showTally(`${what}, ${certified} certified`, result);
  return result;
}

export async function measureEfforts(sets: InstanceSet[]): Promise<EffortTally[]> {
  const tallies: EffortTally[] = [];
  for (const set of sets.filter(({ name }) => name !== 'ai-ani-gi')) {
    for (const rule of rulesOf(set)) {
      for (const effort of ['quick', 'normal', 'thorough'] as const) tallies.push(await runSet(set, rule, { effort }));
    }
  }
  return tallies;
}

export async function measureHardest(sets: InstanceSet[]): Promise<EffortTally[]> {
  const tallies: EffortTally[] = [];
  for (const set of sets.filter(({ name }) => HARDEST_SETS.includes(name))) {
    for (const rule of rulesOf(set)) tallies.push(await runSet(set, rule, { timeLimitMs: 60_000 }));
  }
  return tallies;
}
