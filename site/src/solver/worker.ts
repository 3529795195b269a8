import wasmUrl from 'highs/runtime?url';
import { compare } from '../../../core/compare.ts';
import { configureHighs } from '../../../core/highs/runtime.ts';
import { solve } from '../../../core/solve.ts';
import type { Problem } from '../../../core/types.ts';
import { serve } from './serve.ts';

configureHighs({ locateFile: () => wasmUrl });

serve({
  solve: (problem: Problem, onProgress) => solve(problem, { onProgress }),
  compare: (problem: Problem) => compare(problem),
});
