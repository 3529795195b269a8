// core's whole-word property names cost the widget about 0.8 kB gzipped, so its build shortens those that stay inside.
import { globSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, transform } from 'esbuild';

/** Whatever is named in these is seen outside the solver: by the language, by HiGHS, by the widget or by its user. */
const BOUNDARY = [
  'node_modules/typescript/lib/lib.es*.d.ts',
  'node_modules/highs/types.d.ts',
  'core/{types,error,input/types,highs/runtime}.ts',
  'site/src/{solver,widget}/*.ts',
];

const COMMENT = /\/\*.*?\*\/|\/\/[^\n]*/gs;
const matches = (text: string, pattern: RegExp): string[] => Array.from(text.matchAll(pattern), (match) => match[1]);

/**
 * esbuild's options that shorten the same names in the same way in every part of `code`, a minified bundle.
 * A name that also stands in quotes may be looked up by that text, so it stays.
 */
export async function shortNames(code: string): Promise<Pick<BuildOptions, 'mangleProps' | 'mangleCache'>> {
  const root = fileURLToPath(new URL('../', import.meta.url));
  const boundary = globSync(BOUNDARY, { cwd: root }).map((path) => readFileSync(root + path, 'utf8'));
  const kept = new Set([...matches(boundary.join('\n').replace(COMMENT, ''), /(\w+)/g), ...matches(code, /"(\w+)"/g)]);
  const inner = new Set(matches(code, /(?<!\.)\.([a-z][a-zA-Z]{2,})\b/g).filter((name) => !kept.has(name)));
  const mangleProps = new RegExp(`^(${[...inner].join('|')})$`);
  const { mangleCache } = await transform(code, { mangleProps, mangleCache: {}, minify: true });
  return { mangleProps, mangleCache };
}
