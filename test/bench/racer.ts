// One solver in a process of its own, so that its memory can be measured and an overrun ended.
import { generate } from '../../core/generate.ts';
import { solve } from '../../core/solve.ts';
import { medianMs, timed, warmUp } from './measure.ts';
import { PEERS } from './peers/index.ts';
import { judge } from './peers/peer.ts';

const [id, rule, limit] = process.argv.slice(2);
const timeLimitMs = Number(limit);
const peer = PEERS.find((candidate) => candidate.id === id);

function attempt(instance) {
  if (peer) return peer.solve(instance, rule, timeLimitMs);
  return solve({ capacity: instance.capacity, items: instance.weights, rule }, { timeLimitMs });
}

await (peer ? peer.prepare() : warmUp());
for (let seed = 0; seed < 3; seed++) {
  const { capacity, items } = generate({ n: 12, seed });
  await attempt({ capacity, weights: items });
}

process.on('message', async (instance) => {
  const { result, ms } = await timed(() => attempt(instance));
  process.send({
    ...(peer
      ? result
      : judge(
          instance,
          rule,
          result.bins.map(({ items }) => items.map(({ index }) => index)),
          result.optimal,
        )),
    lowerBound: result.lowerBound,
    // One short run is mostly noise.
    ms: ms < 100 ? await medianMs(() => attempt(instance)) : ms,
    peakMb: Math.round(process.resourceUsage().maxRSS / 1024),
  });
});
process.send('ready');
