// Usage: node scripts/build-site.ts [output folder]
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const SITE = fileURLToPath(new URL('../site/', import.meta.url));

/** Builds the manual, the playground and the widget into one folder, which any static host can serve. */
export async function buildSite(outDir: string = resolve(SITE, 'dist')): Promise<void> {
  // Astro reads this as it loads, hence the late import.
  process.env.ASTRO_TELEMETRY_DISABLED = '1';
  const { build } = await import('astro');
  await build({ root: SITE, outDir: resolve(outDir), logLevel: 'warn' });
  const { buildWidget } = await import('./build-widget.ts');
  await buildWidget(resolve(outDir));
}

if (import.meta.main) await buildSite(process.argv[2]);
