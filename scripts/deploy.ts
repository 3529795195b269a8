// Usage: npm run deploy [-- --dry-run] [--skip-build] [any other option of `wrangler deploy`]
import { buildSite } from './build-site.ts';
import { runWrangler } from './workerd.ts';

const args = process.argv.slice(2);
// npm keeps the option for itself when the `--` before it is forgotten, and that must not become a real deployment.
if (process.env.npm_config_dry_run === 'true' && !args.includes('--dry-run')) args.push('--dry-run');

if (!args.includes('--skip-build')) {
  console.log('Building the site…');
  await buildSite();
}
process.exit(runWrangler(['deploy', ...args.filter((arg) => arg !== '--skip-build')], 'inherit').status ?? 1);
