import { Unzip, UnzipInflate } from 'fflate';
import { OverbrimError } from '../../error.ts';

/** Deflate expands at most about a thousandfold, so one step passes the limit by a megabyte at most. */
const STEP = 1024;
const MOST_ENTRIES = 5000;

/**
 * Inflates the entries that `wanted` picks, and lists the names of all. It counts the bytes as they come, since the
 * sizes that an archive declares can lie.
 */
export function unzip(archive: Uint8Array, wanted: (name: string) => boolean, limit: number) {
  const files = new Map<string, Uint8Array>();
  const names: string[] = [];
  let size = 0;
  const reader = new Unzip((entry) => {
    if (names.push(entry.name) > MOST_ENTRIES) throw new Error('too many entries');
    if (!wanted(entry.name)) return;
    const chunks: Uint8Array[] = [];
    const start = size;
    entry.ondata = (error, chunk, isFinal) => {
      if (error) throw error;
      size += chunk.length;
      if (size > limit) {
        const message = `The workbook unzips to more than the limit of ${Math.round(limit / 2 ** 20)} MB. Remove other sheets and columns, or save it as CSV.`;
        throw new OverbrimError('body_too_large', message);
      }
      chunks.push(chunk);
      if (isFinal) files.set(entry.name, join(chunks, size - start));
    };
    entry.start();
  });
  reader.register(UnzipInflate);
  for (let at = 0; at < archive.length; at += STEP)
    reader.push(archive.subarray(at, at + STEP), at + STEP >= archive.length);
  return { files, names };
}

function join(chunks: Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
