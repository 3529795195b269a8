import { useEffect, useRef, useState } from 'preact/hooks';
import { callWorker } from '../solver/client.ts';
import type { Failure } from '../solver/serve.ts';

export type Job<Result, Step = never> = {
  state: 'idle' | 'running' | 'done' | 'cancelled' | 'failed';
  result?: Result;
  progress?: Step;
  failure?: Failure;
  cancel(): void;
  again(): void;
};

/** Progress is drawn at most this often, so that a flood of it leaves the page responsive. */
const PROGRESS_MS = 250;

/** Runs a task of the Web Worker on each new `input`, after `pauseMs` without a newer one. No input, no run. */
export function useJob<Result, Step = never>(task: string, input: unknown, pauseMs = 0): Job<Result, Step> {
  type Status = Omit<Job<Result, Step>, 'cancel' | 'again'>;
  const [status, setStatus] = useState<Status & { input?: unknown }>({ state: 'idle' });
  const [attempt, setAttempt] = useState(0);
  const cancel = useRef(() => {});

  useEffect(() => {
    if (input === undefined) return;
    const running = new AbortController();
    let progress: Step | undefined;
    const stop = () => {
      running.abort();
      clearTimeout(start);
      clearInterval(ticker);
    };
    const end = (last: Status) => {
      if (running.signal.aborted) return;
      stop();
      setStatus({ ...last, input });
    };
    const ticker = setInterval(() => {
      setStatus((old) =>
        old.input === input && old.progress === progress ? old : { state: 'running', progress, input },
      );
    }, PROGRESS_MS);
    const start = setTimeout(() => {
      callWorker<Result, Step>({ task, input }, running.signal, (step) => {
        progress = step;
      }).then(
        (result) => end({ state: 'done', result }),
        (failure) => end({ state: 'failed', failure }),
      );
    }, pauseMs);
    cancel.current = () => end({ state: 'cancelled', progress });
    return () => {
      stop();
      setStatus({ state: 'idle' });
    };
  }, [task, input, pauseMs, attempt]);

  const waiting: Status = { state: input === undefined ? 'idle' : 'running' };
  return {
    ...(status.input === input ? status : waiting),
    cancel: () => cancel.current(),
    again: () => setAttempt(attempt + 1),
  };
}
