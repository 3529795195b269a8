// What the widget loads only when it is given a table or a file.
import { parse } from '../../../core/input/parse.ts';
import { openFile, statedSettings } from '../solver/read.ts';
import type { Settings } from './attributes.ts';

export { parse };

/** The attributes that a dropped file sets. */
export async function open(file: Blob): Promise<Settings> {
  const { text } = await openFile({ file });
  const parsed = await parse(text).catch(() => undefined);
  return { items: text, ...statedSettings(parsed) };
}
