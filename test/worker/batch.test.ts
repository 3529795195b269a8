import { expect, it } from 'vitest';
import { generate, solve } from '../../core/index.ts';
import { LIMITS } from '../../worker/limits.ts';
import { AS_CURL, useApi } from './api.ts';

const api = useApi();
const problems = [generate({ n: 12 }), { ...generate({ n: 9, seed: 2 }), rule: 'closed' }];
const answers = await Promise.all(problems.map(async (problem, index) => ({ index, ...(await solve(problem)) })));
const [first, second] = problems.map((problem) => JSON.stringify(problem));

it.each([
  ['a list', JSON.stringify(problems, null, 2)],
  ['{problems}', JSON.stringify({ problems })],
  ['NDJSON', `${first}\r\n\r\n${second}\r\n`],
])('takes %s', async (_, text) => {
  expect(await api.post('/v1/batch', text, AS_CURL)).toMatchObject({ type: 'application/x-ndjson', body: answers });
});

it('takes NDJSON of one line, and an empty list', async () => {
  expect((await api.post('/v1/batch', `${first}\n`)).body).toEqual([answers[0]]);
  expect((await api.post('/v1/batch', [])).body).toEqual([]);
});

it('takes an OR-Library file, names its instances, and applies the query to each', async () => {
  const { body } = await api.post('/v1/batch?rule=closed', '2\n a_0\n 10 3 2\n6\n5\n4\n a_1\n 10 2 1\n7\n3\n');
  expect(body).toMatchObject([
    { index: 0, name: 'a_0', rule: 'closed', binCount: 2 },
    { index: 1, name: 'a_1', rule: 'closed', binCount: 1 },
  ]);
});

it('lets a bad problem or a broken line fail alone', async () => {
  const { body } = await api.post('/v1/batch', `{"capacity": 8,\n{"name":"b","capacity":0,"items":[]}\n7\n${first}`);
  expect(body).toMatchObject([
    { index: 0, error: { code: 'invalid_json', line: 1 } },
    { index: 1, name: 'b', error: { code: 'invalid_capacity', status: 400 } },
    { index: 2, error: { code: 'invalid_problem' } },
    { ...answers[0], index: 3 },
  ]);
});

it.each([
  ['/v1/batch', `[\n${first},\n${second}\n`, 'invalid_json'],
  ['/v1/batch', '{"problem": []}', 'unknown_field'],
  ['/v1/batch?weight=Hours', `[${first}]`, 'invalid_option'],
  ['/v1/batch', `${first}\n`.repeat(LIMITS.batchProblems + 1), 'too_many_problems'],
  ['/v1/batch', JSON.stringify(new Array(LIMITS.batchProblems + 1).fill(problems[0])), 'too_many_problems'],
])('refuses a batch that is faulty as a whole (%#)', async (address, text, code) => {
  expect((await api.post(address, text)).body.code).toBe(code);
});

it('sends a line before the problems after it are solved', async () => {
  const slow = { ...generate({ n: 20_000, capacity: 1e9, min: 1e8, max: 4e8 }), rule: 'closed', method: 'mbs' };
  const body = JSON.stringify([problems[0], slow]);
  const reader = (await fetch(`${api.origin}/v1/batch`, { method: 'POST', body })).body.getReader();
  expect(JSON.parse(new TextDecoder().decode((await reader.read()).value))).toEqual(answers[0]);
  await reader.cancel();
});

it('fails the problems that are left when the work is spent', async () => {
  const large = { capacity: 1000, items: [{ weight: 1, count: LIMITS.items }], method: 'next-fit' };
  const response = await fetch(`${api.origin}/v1/batch`, {
    method: 'POST',
    body: JSON.stringify(new Array(100).fill(large)),
  });
  let tail = '';
  for await (const chunk of response.body) tail = (tail + Buffer.from(chunk.subarray(-2000))).slice(-2000);
  expect(JSON.parse(tail.split('\n').at(-2))).toMatchObject({ index: 99, error: { code: 'batch_work_spent' } });
});
