import type { RaceTally, Results } from '../../../../test/bench/results.ts';
import { figure, groupsOf } from './numbers.ts';
import { budgetOf, missesTarget, solverName, targetOf } from './tallies.tsx';

const list = (parts: string[]): string => new Intl.ListFormat('en-GB').format(parts);

/** Smaller differences in memory are the noise of a garbage collector. */
const MEMORY_MARGIN = 0.9;

const WAYS_TO_WIN: Record<string, (peer: RaceTally, best: RaceTally) => boolean> = {
  'proves more instances': (peer, best) => peer.proved > best.proved,
  'uses fewer bins': (peer, best) => peer.unanswered === 0 && peer.binsAbove < best.binsAbove,
  'proves sooner': (peer) => peer.proved > 0 && peer.timesSlower < 1,
  'answers sooner, with or without a proof,': (peer, best) => peer.medianMs < best.medianMs,
  'needs less memory': (peer, best) => peer.peakMb > 0 && peer.peakMb < best.peakMb * MEMORY_MARGIN,
};

function toPeers({ race }: Results): string[] {
  const bestOn = (peer: RaceTally) =>
    race.tallies.find(({ solver, set, rule }) => solver === 'best' && set === peer.set && rule === peer.rule) ?? peer;
  return groupsOf(race.tallies, ({ solver, rule }) => `${solver} ${rule}`).flatMap(([, sets]) =>
    Object.entries(WAYS_TO_WIN).flatMap(([way, wins]) => {
      const won = sets.filter((peer) => peer.solver !== 'best' && wins(peer, bestOn(peer))).map(({ set }) => set);
      const where = won.length === sets.length ? 'every set' : list(won);
      return won.length > 0 ? [`Under ${sets[0].rule}, ${solverName(race, sets[0].solver)} ${way} on ${where}.`] : [];
    }),
  );
}

/** Sets that the run which proved most still left open. */
function unproved({ efforts, hardest }: Results): string[] {
  return groupsOf([...efforts, ...hardest], ({ set, rule }) => `${set} ${rule}`).flatMap(([, runs]) => {
    const tally = runs.reduce((most, run) => (run.instances - run.proved <= most.instances - most.proved ? run : most));
    const { set, rule, instances, proved, atOptimum } = tally;
    const sentence = `Under ${rule}, ${instances - proved} of ${instances} instances of ${set} ${instances - proved === 1 ? 'stays' : 'stay'} unproved at ${budgetOf(tally)}`;
    const missed = instances - atOptimum;
    const above = missed > 0 ? `, and ${missed} ${missed === 1 ? 'is' : 'are'} packed above the optimum` : '';
    return proved < instances ? [`${sentence}${above}.`] : [];
  });
}

/** Every measurement in the results file that goes against Overbrim. */
export function lossesOf(results: Results): string[] {
  const misses = [...results.ratios, ...results.endpoint]
    .filter(missesTarget)
    .map((ratio) => `${ratio.what}: ${figure(ratio.value)} ${ratio.unit}, where we aim for ${targetOf(ratio)}.`);
  return [...unproved(results), ...toPeers(results), ...misses];
}

export function Losses({ results }: { results: Results }) {
  const losses = lossesOf(results);
  if (losses.length === 0) return <p>The results file records no loss.</p>;
  return (
    <ul>
      {losses.map((loss) => (
        <li key={loss}>{loss}</li>
      ))}
    </ul>
  );
}
