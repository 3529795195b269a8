import { parseTypedList } from './typed-list.ts';
import type { Parsed, ParseOptions } from './types.ts';

export { INPUT_FORMATS, type InputFormat, PARSE_OPTIONS, type Parsed, type ParseOptions } from './types.ts';

type Data = string | Uint8Array | ArrayBuffer;

export async function parse(data: Data, options: ParseOptions = {}, _limits?: { items: number }): Promise<Parsed> {
  return parseTypedList(typeof data === 'string' ? data : new TextDecoder().decode(data), options.capacity);
}

export async function parseAll(data: Data, options: ParseOptions = {}, limits?: { items: number }): Promise<Parsed[]> {
  return [await parse(data, options, limits)];
}

declare const TextDecoder: new () => { decode(bytes: Uint8Array | ArrayBuffer): string };
