// The model that `exportModel` writes, on HiGHS with its defaults and a real clock, and with no limit on size.
import { buildModel } from '../../../core/ilp/model.ts';
import { toHighsModel, toPacking, toValues } from '../../../core/ilp/translate.ts';
import { binsOf, judge, type Peer, startOf } from './peer.ts';
import { loadHighs, runHighs } from './run-highs.ts';

export const paperIlp: Peer = {
  id: 'paper-ilp',
  name: "The paper's ILP on HiGHS",
  rules: ['open', 'ordered', 'closed'],
  prepare: loadHighs,
  async solve(given, rule, timeLimitMs) {
    const deadline = performance.now() + timeLimitMs;
    const { instance, greedy } = startOf(given, rule);
    const model = buildModel(instance, greedy.binCount);
    const { values, proved } = await runHighs(toHighsModel(model), toValues(model, instance, greedy), deadline);
    const packing = values && toPacking(model, instance, values);
    return judge(given, rule, packing && binsOf(packing), proved);
  },
};
