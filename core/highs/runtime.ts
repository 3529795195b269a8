import type { Highs } from 'highs';

/** How to reach HiGHS's Wasm file where it cannot be read from `node_modules`. Both are Emscripten's hooks. */
export type HighsOptions = {
  /** In a browser: the address of `highs.wasm`. */
  locateFile?: (file: string) => string;
  /** In a Cloudflare Worker: instantiates the imported module, and passes the instance to `done`. */
  instantiateWasm?: (imports: never, done: (instance: unknown) => void) => unknown;
};

let options: HighsOptions = {};
let loading: Promise<Highs> | undefined;

/**
 * Tells a bundled Overbrim where HiGHS is. Node needs no such call.
 *
 * @example
 * configureHighs({ locateFile: () => '/assets/highs.wasm' });
 */
export function configureHighs(given: HighsOptions): void {
  options = given;
  loading = undefined;
}

/** Runs `use` on HiGHS, loading it the first time. After any failure the next call starts a fresh instance. */
export async function withHighs<Result>(use: (highs: Highs) => Result): Promise<Result> {
  loading ??= import('highs').then((module) => module.default({ ...options }));
  try {
    return use(await loading);
  } catch (error) {
    loading = undefined;
    throw error;
  }
}
