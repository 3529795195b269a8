// `best` beside its peers: the same instances, the same time limit, one at a time.
import { type ChildProcess, fork } from 'node:child_process';
import type { Rule } from '../../core/types.ts';
import { type BenchInstance, HARDEST_SETS, type InstanceSet, rulesOf } from './instances.ts';
import { round, showProgress, showTally, sum, type Trial, tally } from './measure.ts';
import { PEERS } from './peers/index.ts';
import type { RaceTally, Results } from './results.ts';

type Answer = Omit<Trial, 'optimum'> & { lowerBound?: number; peakMb: number };

/** The racer's next message, or nothing if it dies or takes too long. */
function hear(racer: ChildProcess, patienceMs: number): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => racer.kill('SIGKILL'), patienceMs);
    const end = (answer?: Answer): void => {
      clearTimeout(timer);
      racer.removeAllListeners('exit').removeAllListeners('message');
      resolve(answer);
    };
    racer.on('message', end).on('exit', () => end());
  });
}

async function runSolver(id: string, rule: Rule, instances: BenchInstance[], timeLimitMs: number): Promise<Answer[]> {
  const answers: Answer[] = [];
  let racer: ChildProcess | undefined;
  for (const instance of instances) {
    showProgress(`${id}, ${rule}: ${instance.name}`);
    if (!racer) {
      racer = fork(new URL('racer.ts', import.meta.url), [id, rule, String(timeLimitMs)]);
      // The first start of a peer may have to install it.
      if (!(await hear(racer, 600_000))) throw new Error(`${id} did not start.`);
    }
    racer.send(instance);
    const answer = await hear(racer, 2 * timeLimitMs);
    if (!answer) racer = undefined;
    answers.push(answer ?? { proved: false, ms: 2 * timeLimitMs, peakMb: 0 });
  }
  racer?.kill('SIGKILL');
  return answers.map((answer) => ({ ...answer, proved: answer.proved && answer.ms <= timeLimitMs }));
}

export async function race(
  sets: InstanceSet[],
  timeLimitMs: number,
  instancesPerSet: number,
): Promise<Results['race']> {
  const solvers = [{ id: 'best', name: 'Overbrim', rules: ['open', 'ordered', 'closed'] }, ...PEERS];
  const tallies: RaceTally[] = [];
  const charged = ({ proved, ms }: Answer): number => (proved ? ms : timeLimitMs);
  for (const set of sets.filter(({ name }) => !HARDEST_SETS.includes(name))) {
    const count = Math.min(instancesPerSet, set.instances.length);
    const sample = Array.from(
      { length: count },
      (_, at) => set.instances[Math.floor(((at + 0.5) * set.instances.length) / count)],
    );
    for (const rule of rulesOf(set)) {
      let ours: Answer[] | undefined;
      for (const { id } of solvers.filter(({ rules }) => rules.includes(rule))) {
        const answers = await runSolver(id, rule, sample, timeLimitMs);
        const baseline = ours ?? answers;
        ours = baseline;
        const trials = answers.map((answer, at) => {
          const optimum = sample[at].optimum[rule] ?? (baseline[at].lowerBound as number);
          // A proof of the wrong number is no proof.
          return {
            ...answer,
            optimum,
            proved: answer.proved && (!sample[at].optimum[rule] || answer.binCount === optimum),
          };
        });
        const result = {
          ...tally(set.name, rule, trials),
          solver: id,
          peakMb: Math.max(...answers.map(({ peakMb }) => peakMb)),
          timesSlower: round(
            Math.exp(sum(trials.map((trial, at) => Math.log(charged(trial) / charged(baseline[at])))) / count),
          ),
          provedMs: trials
            .filter(({ proved }) => proved)
            .map(({ ms }) => round(ms))
            .sort((a, b) => a - b),
        };
        showTally(`${id} (${result.timesSlower} × best)`, result);
        tallies.push(result);
      }
    }
  }
  return { timeLimitMs, instancesPerSet, solvers: solvers.map(({ id, name }) => ({ id, name })), tallies };
}
