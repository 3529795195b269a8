import type { Answer, Reply, Request } from './serve.ts';

/** Runs a request. Aborting rejects with the signal's reason, an `AbortError`. */
export type Channel = <Result, Step = never>(
  request: Request,
  signal: AbortSignal,
  onProgress?: (progress: Step) => void,
) => Promise<Result>;

/** How long a request waits for the one before it, before it takes a worker of its own. */
const PATIENCE_MS = 1000;

/**
 * Calls to a module that uses `serve`. Callers share one worker while they are quick. A solver does not listen while it
 * computes, so aborting ends its worker. Where a page forbids workers, `load` brings the module to the main thread.
 */
export function createChannel(spawn: () => Worker, load?: () => Promise<{ answer: Answer }>): Channel {
  const idle: Worker[] = [];
  let turn: Promise<unknown> | undefined;

  const run = (request: Request, signal: AbortSignal, onProgress?: (progress: never) => void) =>
    new Promise<never>((resolve, reject) => {
      let worker: Worker | undefined;
      const drop = () => {
        worker?.terminate();
        worker = undefined;
      };
      const receive = (reply: Reply) => {
        if (signal.aborted) return;
        if ('progress' in reply) return onProgress?.(reply.progress as never);
        if (worker && !idle.length) idle.push(worker);
        else drop();
        worker = undefined;
        if ('result' in reply) resolve(reply.result as never);
        else reject(Object.assign(new Error(), reply.failure));
      };
      const fail = () => reject(new Error('The solver could not be loaded. Check the connection, and try again.'));
      const fallBack = () => {
        drop();
        if (load) load().then(({ answer }) => answer(request, receive), fail);
        else fail();
      };
      signal.throwIfAborted();
      signal.addEventListener('abort', () => {
        drop();
        reject(signal.reason);
      });
      try {
        worker = idle.pop() ?? spawn();
        worker.onmessage = (event) => receive(event.data);
        worker.onerror = fallBack;
        worker.postMessage(request);
      } catch {
        fallBack();
      }
    });

  return async (request, signal, onProgress) => {
    const before = turn;
    let pass!: (value?: unknown) => void;
    turn = new Promise((resolve) => {
      pass = resolve;
    });
    await before;
    setTimeout(pass, PATIENCE_MS);
    return run(request, signal, onProgress).finally(pass);
  };
}
