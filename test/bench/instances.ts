import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type GenerateOptions, generate } from '../../core/generate.ts';
import type { Rule } from '../../core/types.ts';

export type BenchInstance = {
  name: string;
  capacity: number;
  weights: number[];
  /** The rules to run it under, each with its optimum or null where none is known. */
  optimum: Partial<Record<Rule, number | null>>;
  paper?: { l0: number; mffd: number; affd: number };
};

export type InstanceSet = { name: string; instances: BenchInstance[] };

/** Sets on which exact solvers need minutes. They run under a time limit, and only when asked for. */
export const HARDEST_SETS = ['ai-ani-gi', 'ordered-large'];

export function readSets(folder: string): InstanceSet[] {
  const files = readdirSync(folder).filter((file) => file.endsWith('.jsonl'));
  if (files.length === 0) throw new Error(`${folder} holds no .jsonl file. Give a folder with one for each set.`);
  return files
    .sort()
    .map((file) => {
      const lines = readFileSync(join(folder, file), 'utf8').trim().split('\n');
      const instances = lines.map((line) => JSON.parse(line)).filter(({ weights }) => weights);
      return { name: file.replace('.jsonl', ''), instances };
    })
    .filter(({ instances }) => instances.length > 0);
}

function generated(prefix: string, sizes: number[], options: GenerateOptions, rules: Rule[]): BenchInstance[] {
  return sizes.flatMap((n) =>
    Array.from({ length: 10 }, (_, seed) => {
      const { capacity, items } = generate({ ...options, n, seed });
      const optimum = Object.fromEntries(rules.map((rule) => [rule, null]));
      return { name: `${prefix}${n}_0${seed}`, capacity, weights: items, optimum };
    }),
  );
}

export function generateSets(): InstanceSet[] {
  return [
    { name: 'uniform', instances: generated('u', [120, 250, 500, 1000], { class: 'uniform' }, ['open', 'closed']) },
    { name: 'triplet', instances: generated('t', [60, 120, 249, 501], { class: 'triplet' }, ['open', 'closed']) },
    { name: 'random', instances: generated('r', [50, 100, 200], { class: 'random' }, ['open', 'ordered', 'closed']) },
  ];
}

export function rulesOf({ instances }: InstanceSet): Rule[] {
  return Object.keys(instances[0].optimum) as Rule[];
}

export function problemOf({ capacity, weights }: BenchInstance, rule: Rule) {
  return { capacity, items: weights, rule };
}
