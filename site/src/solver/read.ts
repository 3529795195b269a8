import { type Parsed, type ParseOptions, parse } from '../../../core/input/parse.ts';
import type { Failure } from './serve.ts';

/** The settings that a benchmark file or a JSON problem brings with it, as text. */
export type Stated = { capacity?: string; rule?: string; method?: string; effort?: string };

export type ListReading = { parsed?: Parsed; failure?: Failure; stated: Stated };

export type FileChoice = { file: Blob; sheet?: string; encoding?: string };
export type Opened = { text: string; sheets?: string[]; sheet?: string };

export async function openFile({ file }: FileChoice): Promise<Opened> {
  return { text: await file.text() };
}

export function statedSettings(parsed?: Parsed): Stated {
  const { capacity, rule, method, effort } = parsed?.problem ?? {};
  const given = Object.entries({ capacity, rule, method, effort }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}

/** Reads a list with the reader's options, and without their capacity, to learn what the list itself states. */
export async function read({ text, options }: { text: string; options: ParseOptions }): Promise<ListReading> {
  const stated = statedSettings(await parse(text, { ...options, capacity: undefined }).catch(() => undefined));
  try {
    return { parsed: await parse(text, options), stated };
  } catch (error) {
    const { message, code, field, line } = error as Failure;
    return { failure: { message, code, field, line }, stated };
  }
}
