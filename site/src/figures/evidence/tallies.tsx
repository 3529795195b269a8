// The benchmark's tables. Every number and ranking comes from the results file.
import type { EffortTally, Ratio, Results } from '../../../../test/bench/results.ts';
import { Table } from '../parts/table.tsx';
import { duration, figure, groupsOf, sumOf } from './numbers.ts';

export const budgetOf = ({ effort, timeLimitMs = 0 }: EffortTally): string => effort ?? duration(timeLimitMs);

export const solverName = ({ solvers }: Results['race'], id: string): string =>
  solvers.find((solver) => solver.id === id)?.name ?? id;

export function missesTarget({ value, atMost = Infinity, atLeast = -Infinity }: Ratio): boolean {
  return value > atMost || value < atLeast;
}

export function targetOf({ atMost, atLeast }: Ratio): string {
  if (atMost !== undefined) return `at most ${figure(atMost)}`;
  return atLeast === undefined ? '' : `at least ${figure(atLeast)}`;
}

const outOf = (part: number, whole: number): string => `${figure(part)}\u00a0/\u00a0${figure(whole)}`;

export function RaceTables({ race }: Pick<Results, 'race'>) {
  const head = ['Set', 'Solver', 'Proved', 'Bins above', 'Median', 'Worst', 'Time ÷ best’s', 'Peak MB'];
  return (
    <>
      {groupsOf(race.tallies, ({ rule }) => rule).map(([rule, tallies]) => (
        <details key={rule}>
          <summary>The race under {rule}, set by set</summary>
          <Table
            head={head}
            numbersFrom={2}
            rows={groupsOf(tallies, ({ set }) => set).flatMap(([set, solvers]) =>
              solvers.map((tally, at) => [
                at === 0 && <strong>{set}</strong>,
                solverName(race, tally.solver),
                outOf(tally.proved, tally.instances),
                figure(tally.binsAbove) + (tally.unanswered > 0 ? `, ${tally.unanswered} unanswered` : ''),
                duration(tally.medianMs),
                duration(tally.worstMs),
                figure(tally.timesSlower),
                tally.peakMb > 0 ? figure(tally.peakMb) : '–',
              ]),
            )}
          />
        </details>
      ))}
    </>
  );
}

export function SetTable({ tallies }: { tallies: EffortTally[] }) {
  if (tallies.length === 0) return <NotRun />;
  const rows = tallies.map((tally) => [
    tally.set,
    `${tally.rule}, ${budgetOf(tally)}`,
    outOf(tally.proved, tally.instances),
    figure(tally.binsAbove),
    `${figure(tally.worstPercentAbove)}\u00a0%`,
    duration(tally.medianMs),
    duration(tally.worstMs),
  ]);
  return (
    <Table
      head={['Set', 'Rule, budget', 'Proved', 'Bins above', 'Worst gap', 'Median', 'Worst']}
      numbersFrom={2}
      rows={rows}
    />
  );
}

export function EffortTables({ efforts }: Pick<Results, 'efforts'>) {
  if (efforts.length === 0) return <NotRun />;
  const rows = groupsOf(efforts, (tally) => `${tally.rule} ${budgetOf(tally)}`).map(([, sets]) => [
    sets[0].rule,
    budgetOf(sets[0]),
    ...(['instances', 'atOptimum', 'proved', 'certified'] as const).map((field) => figure(sumOf(sets, field))),
    duration(Math.max(...sets.map(({ worstMs }) => worstMs))),
  ]);
  return (
    <>
      <Table
        head={['Rule', 'Effort', 'Instances', 'At optimum', 'Proved', 'Certified', 'Worst']}
        numbersFrom={2}
        rows={rows}
      />
      <details>
        <summary>The same, set by set</summary>
        <SetTable tallies={efforts} />
      </details>
    </>
  );
}

export function RatioTable({ ratios }: { ratios: Ratio[] }) {
  if (ratios.length === 0) return <NotRun />;
  const rows = ratios.map((ratio) => {
    const measured = `${figure(ratio.value)} ${ratio.unit}`;
    return [ratio.what, missesTarget(ratio) ? <mark>{measured}, a miss</mark> : measured, targetOf(ratio)];
  });
  return <Table head={['What', 'Measured', 'Our target']} numbersFrom={1} rows={rows} />;
}

/** The benchmark runs in parts, so a results file may lack some. */
export function NotRun() {
  return <p>This part of the benchmark is missing from the results file.</p>;
}
