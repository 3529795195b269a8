// Usage: node test/bench/load.ts [mixed | growth | worst [part of a name]].
// Bounded runs against a Worker that it starts on loopback.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { Random } from '../../core/support/random.ts';
import { startWorker } from '../../scripts/workerd.ts';
import { startWithDirectSocket } from './endpoint.ts';
import { badRequests, goodRequests, growthRequests, worstRequests } from './load-requests.ts';

const REQUESTS = 10_000;
const AT_A_TIME = 32;
const MOST_HEAP_GROWTH_MB = 3;
const MOST_REQUEST_MB = 100;

const quiet = { handleStructuredLogs: () => {} };
const failures: string[] = [];

/** Megabytes from Linux's account of the workerd that this process started, or NaN elsewhere. */
function processMb(field: 'VmRSS' | 'VmHWM'): number {
  if (process.platform !== 'linux') return Number.NaN;
  const children = readFileSync(`/proc/${process.pid}/task/${process.pid}/children`, 'utf8').trim().split(' ');
  const status = children.map((id) => readFileSync(`/proc/${id}/status`, 'utf8')).find((text) => /workerd/.test(text));
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)[1]) / 1024;
}

/** What the Worker's isolate still holds after a collection, buffers included. */
async function liveHeapMb(server): Promise<number> {
  const socket = new WebSocket(new URL('/core:user:overbrim', await server.getInspectorURL()));
  await once(socket, 'open', { signal: AbortSignal.timeout(30_000) });
  const call = (id: number, method: string) =>
    new Promise((answered) => {
      socket.onmessage = ({ data }) => JSON.parse(data).id === id && answered(JSON.parse(data).result);
      socket.send(JSON.stringify({ id, method }));
    });
  // workerd has no command to collect garbage, but a snapshot starts by doing so.
  await call(1, 'HeapProfiler.takeHeapSnapshot');
  const { usedSize, backingStorageSize = 0 } = await call(2, 'Runtime.getHeapUsage');
  socket.close();
  return (usedSize + backingStorageSize) / 2 ** 20;
}

async function mixed(): Promise<void> {
  const [good, bad] = [await goodRequests(), badRequests()];
  const { origin, server } = await startWorker({ miniflare: { ...quiet, inspectorPort: 0 } });
  const random = new Random(1);
  const statuses: Record<string, number> = {};
  const heaps: number[] = [];
  let sent = 0;
  const sendUntil = async (total: number): Promise<void> => {
    while (sent < total) {
      const pool = sent++ % 10 === 9 ? bad : good;
      const { path, body, expected, code } = pool[random.below(pool.length)];
      const { status, text } = await fetch(origin + path, { method: body === undefined ? 'GET' : 'POST', body })
        .then(async (response) => ({ status: response.status, text: Buffer.from(await response.bytes()).toString() }))
        .catch((error) => ({ status: 0, text: String(error.cause) }));
      statuses[status] = (statuses[status] ?? 0) + 1;
      const isRight = code
        ? status >= 400 && status < 500 && JSON.parse(text).code === code
        : status === 200 && isDeepStrictEqual(typeof expected === 'string' ? text : JSON.parse(text), expected);
      if (!isRight) failures.push(`${path} answered ${status}: ${text.slice(0, 200)}`);
    }
  };
  for (let fifth = 1; fifth <= 5; fifth++) {
    await Promise.all(Array.from({ length: AT_A_TIME }, () => sendUntil((fifth * REQUESTS) / 5)));
    heaps.push(await liveHeapMb(server));
    console.log(
      `${sent} requests: live heap ${heaps.at(-1).toFixed(1)} MB, process ${processMb('VmRSS').toFixed(0)} MB`,
    );
  }
  console.log('Statuses:', statuses, `Wrong answers: ${failures.length}`);
  if (heaps[4] - heaps[0] > MOST_HEAP_GROWTH_MB) failures.push('The live heap grew.');
  await server.dispose();
}

/**
 * Each request on a new workerd, whose peak resident memory then counts everything, garbage too. Locally nothing
 * presses V8 to collect, so its heap is capped; a request that needed more would end the run.
 */
async function measureAlone(requests): Promise<void> {
  process.env.MINIFLARE_WORKERD_V8_FLAGS = '--max-old-space-size=64 --max-semi-space-size=4';
  const rows = {};
  for (const { name, path, body } of requests) {
    if (!name.includes(process.argv[3] ?? '')) continue;
    const { direct, server } = await startWithDirectSocket(quiet);
    const before = processMb('VmRSS');
    const start = performance.now();
    const response = await fetch(direct + path, { method: 'POST', body });
    let bytes = 0;
    for await (const chunk of response.body) bytes += chunk.length;
    const ms = Math.round(performance.now() - start);
    const peakMb = Math.round(processMb('VmHWM') - before);
    rows[name] = { status: response.status, ms, 'answer MB': +(bytes / 2 ** 20).toFixed(1), 'peak MB': peakMb };
    if (response.status >= 500 || peakMb > MOST_REQUEST_MB) failures.push(`${name}: ${response.status}, ${peakMb} MB`);
    await server.dispose();
  }
  console.table(rows);
}

const RUNS = { mixed, growth: () => measureAlone(growthRequests()), worst: () => measureAlone(worstRequests()) };
for (const name of process.argv[2] ? [process.argv[2]] : Object.keys(RUNS)) await RUNS[name]();
for (const failure of failures.slice(0, 20)) console.error(failure);
process.exitCode = failures.length > 0 ? 1 : 0;
