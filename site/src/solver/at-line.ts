import type { Failure } from './serve.ts';

/** Restates a fault of `items[2]` by the line that the row came from, which is what the reader sees. */
export function atLine({ message, code, field, line }: Failure, lines?: number[]): Failure {
  const source = lines?.[Number(/^items\[(\d+)/.exec(field ?? '')?.[1])];
  if (!source) return { message, code, field, line };
  return {
    message: message.replace(/^items\[\d+]\.?(\w*)/, (_, part) => `Line ${source}: the ${part || 'weight'}`),
    code,
    field,
    line: source,
  };
}
