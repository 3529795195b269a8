import { createHash } from 'node:crypto';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build, type Plugin } from 'esbuild';

const SOURCE = fileURLToPath(new URL('../site/src/widget/', import.meta.url));
const HIGHS = join(SOURCE, 'highs.ts');

const SHARED = { bundle: true, minify: true, format: 'esm', target: 'es2023', charset: 'utf8' } satisfies BuildOptions;

/** Sends core's imports of HiGHS to the wrapper that knows where its Wasm is. */
const wrapHighs: Plugin = {
  name: 'wrap-highs',
  setup: (builder) =>
    builder.onResolve({ filter: /^highs$/ }, ({ importer }) => (importer === HIGHS ? undefined : { path: HIGHS })),
};

/** Builds something that loads late into `folder`, and gives the name of its first file. */
async function buildLatePart(entry: string, folder: string): Promise<string> {
  const { metafile } = await build({
    ...SHARED,
    entryPoints: [entry],
    outdir: folder,
    entryNames: '[name]-part-[hash]',
    splitting: true,
    metafile: true,
    loader: { '.wasm': 'file' },
    // HiGHS imports these only under Node.
    external: ['node:*'],
    plugins: [wrapHighs],
  });
  const first = Object.keys(metafile.outputs).find((path) => basename(path).includes('-part-'));
  return basename(first as string);
}

/** Each dynamic import becomes a build of its own. Shared chunks would cut the first load into pieces that gzip worse. */
function lateParts(folder: string): Plugin {
  return {
    name: 'late-parts',
    setup: (builder) =>
      builder.onResolve({ filter: /./ }, async ({ kind, path, resolveDir }) => {
        if (kind !== 'dynamic-import') return undefined;
        const entry = path === 'highs' ? HIGHS : join(resolveDir, path);
        return { path: `./${await buildLatePart(entry, folder)}`, external: true };
      }),
  };
}

/** One file of the first load, whose size is what the budget counts. */
async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({ ...SHARED, ...options, entryPoints: [join(SOURCE, entry)], write: false });
  return outputFiles[0].text;
}

/** Writes `widget.js`, and under `widget/`, named by content, the solver and what that loads late. */
export async function buildWidget(outDir: string): Promise<void> {
  const folder = join(outDir, 'widget');
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { recursive: true });

  const solver = await bundle('solver.ts', { plugins: [lateParts(folder)] });
  const solverFile = `solver-${createHash('sha256').update(solver).digest('hex').slice(0, 8)}.js`;
  await writeFile(join(folder, solverFile), solver);

  const styles = await build({ entryPoints: [join(SOURCE, 'widget.css')], minify: true, write: false });
  const define = { SOLVER_FILE: JSON.stringify(solverFile), STYLES: JSON.stringify(styles.outputFiles[0].text) };
  await writeFile(join(outDir, 'widget.js'), await bundle('widget.ts', { define }));
}
