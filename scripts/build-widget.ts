// The widget may fetch 25 kB gzipped before it needs Wasm, and core's solver takes most of that. Hence the pains here.
import { createHash } from 'node:crypto';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { minify } from 'vite';
import { shortNames } from './short-names.ts';

const SOURCE = fileURLToPath(new URL('../site/src/widget/', import.meta.url));

const SHARED = { bundle: true, minify: true, format: 'esm', target: 'es2023', charset: 'utf8' } satisfies BuildOptions;

/** The dynamic imports that bring in libraries, and the entry that serves each. */
const LIBRARY_PARTS: Record<string, string> = { highs: 'highs.ts', './reader.ts': 'reader.ts' };

/** The widget shows no method's description. */
const dropDescriptions: Plugin = {
  name: 'drop-descriptions',
  setup: (builder) =>
    builder.onLoad({ filter: /core[\\/]methods\.ts$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace(/^ +description: '.*',$/gm, ''),
      loader: 'ts',
    })),
};

/** One file. A second minifier takes a few hundredths more off it. */
async function bundle(entry: string, options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({ ...SHARED, ...options, entryPoints: [entry], write: false });
  return (await minify('bundle.js', outputFiles[0].text, { module: true })).code;
}

/** Builds a part that holds libraries into `folder`, in chunks, and gives the name of its first file. */
async function buildLibraryPart(entry: string, folder: string): Promise<string> {
  const { metafile } = await build({
    ...SHARED,
    entryPoints: [join(SOURCE, entry)],
    outdir: folder,
    entryNames: '[name]-entry-[hash]',
    splitting: true,
    metafile: true,
    loader: { '.wasm': 'file' },
    // HiGHS imports these only under Node.
    external: ['node:*'],
  });
  return basename(Object.keys(metafile.outputs).find((path) => basename(path).includes('-entry-')) as string);
}

/**
 * Builds a part of the solver into `folder`, and gives its name. Each dynamic import becomes a part of its own, with a
 * copy of what it needs: shared chunks would cut the first load into pieces that gzip worse.
 */
async function buildSolverPart(entry: string, folder: string, names: BuildOptions): Promise<string> {
  const lateParts: Plugin = {
    name: 'late-parts',
    setup: (builder) =>
      builder.onResolve({ filter: /./ }, async ({ kind, path, resolveDir }) => {
        if (kind !== 'dynamic-import') return undefined;
        const file = LIBRARY_PARTS[path]
          ? await buildLibraryPart(LIBRARY_PARTS[path], folder)
          : await buildSolverPart(join(resolveDir, path), folder, names);
        return { path: `./${file}`, external: true };
      }),
  };
  const code = await bundle(entry, { ...names, plugins: [lateParts, dropDescriptions] });
  const file = `${basename(entry, '.ts')}-${createHash('sha256').update(code).digest('hex').slice(0, 8)}.js`;
  await writeFile(join(folder, file), code);
  return file;
}

/** Writes `widget.js`, and under `widget/`, named by content, the solver and what that loads late. */
export async function buildWidget(outDir: string): Promise<void> {
  const folder = join(outDir, 'widget');
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { recursive: true });

  const solver = join(SOURCE, 'solver.ts');
  const whole = await build({ ...SHARED, entryPoints: [solver], external: Object.keys(LIBRARY_PARTS), write: false });
  const solverFile = await buildSolverPart(solver, folder, await shortNames(whole.outputFiles[0].text));

  const styles = await build({ entryPoints: [join(SOURCE, 'widget.css')], minify: true, write: false });
  const define = { SOLVER_FILE: JSON.stringify(solverFile), STYLES: JSON.stringify(styles.outputFiles[0].text) };
  await writeFile(join(outDir, 'widget.js'), await bundle(join(SOURCE, 'widget.ts'), { define }));
}
