// The paper's methods: checked against the reference values that come with the instances, then Tables I and II.
import { bounds } from '../../core/bounds.ts';
import { compare } from '../../core/compare.ts';
import { solve } from '../../core/solve.ts';
import { type BenchInstance, type InstanceSet, problemOf } from './instances.ts';
import { sum } from './measure.ts';
import type { PaperRow } from './results.ts';

const FALKENAUER_NAME = /(?:^|_)([ut]\d+)_(\d\d)$/;

async function checkAgainstReference(instances: BenchInstance[]): Promise<void> {
  const expect = (name: string, what: string, got: number, wanted: number): void => {
    if (got !== wanted) throw new Error(`${name}: ${what} gives ${got}, not ${wanted}.`);
  };
  let triplets = 0;
  for (const instance of instances) {
    const { name, paper, weights } = instance as Required<BenchInstance>;
    const problem = problemOf(instance, 'open');
    const binsBy = async (method: string) => (await solve({ ...problem, method })).binCount;
    expect(name, 'l0', bounds({ ...problem, effort: 'quick' }).bounds.l0, paper.l0);
    expect(name, 'mffd', await binsBy('mffd'), paper.mffd);
    expect(name, 'affd', await binsBy('affd'), paper.affd);
    if (!FALKENAUER_NAME.exec(name)?.[1].startsWith('t')) continue;
    expect(name, 'ambs', await binsBy('ambs'), Math.ceil(weights.length / 4));
    triplets++;
  }
  console.log(
    `l0, mffd and affd match on ${instances.length} instances; ambs gives ⌈n/4⌉ on ${triplets} triplet ones.`,
  );
}

export async function measurePaper(sets: InstanceSet[]): Promise<PaperRow[]> {
  const instances = sets.flatMap((set) => set.instances);
  const withReference = instances.filter(({ paper }) => paper);
  if (withReference.length > 0) await checkAgainstReference(withReference);

  const firstTen = instances.filter(({ name }) => Number(FALKENAUER_NAME.exec(name)?.[2]) < 10);
  const rows: PaperRow[] = [];
  for (const [name, members] of Map.groupBy(
    firstTen,
    (instance) => FALKENAUER_NAME.exec(instance.name)?.[1] as string,
  )) {
    const comparisons = await Promise.all(members.map((instance) => compare(problemOf(instance, 'open'))));
    const results = comparisons.flatMap((comparison) => comparison.results);
    const mean = (id: string): number =>
      Number((sum(results.filter(({ method }) => method === id).map(({ dev }) => dev)) / members.length).toFixed(4));
    rows.push({ class: name, mffd: mean('mffd'), affd: mean('affd'), ambs: mean('ambs'), best: mean('best') });
  }
  console.table(rows);
  return rows;
}
