// Installs the dependencies when they are missing or older than the lock file. Runs on plain Node 20.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  console.log('Installing dependencies…');
  const { status } = spawnSync('npm ci --include=dev --no-audit --loglevel=error', { shell: true, stdio: 'inherit' });
  process.exit(status ?? 1);
}
