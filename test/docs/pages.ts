import { existsSync, globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));

/** The README and every page of the manual, with their fenced code blocks. */
export const PAGES = globSync(['README.md', 'site/src/content/docs/**/*.mdx'], { cwd: ROOT }).map((path) => {
  const text = readFileSync(join(ROOT, path), 'utf8');
  const blocks = [...text.matchAll(/^ *```(\w*)(.*)\n([\s\S]*?)^ *```/gm)].map((match) => ({
    language: match[1],
    title: /title="([^"]*)"/.exec(match[2])?.[1] ?? '',
    isFragment: /\bfragment\b/.test(match[2]),
    code: match[3],
    line: text.slice(0, match.index).split('\n').length,
  }));
  return { path, text, blocks };
});

export const pageNamed = (name) => PAGES.find(({ path }) => path.endsWith(`${name}.mdx`));

export const existsInProject = (path) => existsSync(join(ROOT, path));
