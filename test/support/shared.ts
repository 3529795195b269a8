import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Public instances and sample files, which their licences keep out of this repository. */
export const SHARED = fileURLToPath(new URL('../../../shared/', import.meta.url));

export const hasShared = existsSync(`${SHARED}benchmarks`);
if (!hasShared) console.warn('Skipped: the tests in this file that need ../shared.');

export function readInstances(set) {
  const lines = readFileSync(`${SHARED}benchmarks/${set}.jsonl`, 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line));
}
