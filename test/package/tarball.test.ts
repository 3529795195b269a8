// The package as its users get it: packed, installed in an empty folder, and run by the system's own Node.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'overbrim-package-'));
const [source, app] = [join(folder, 'source'), join(folder, 'app')];

// Without node_modules/.bin on the path, `node` is the user's own and not the one that this repository installs.
const searchPath = process.env.PATH.split(delimiter).filter((entry) => !entry.includes('node_modules'));
const userEnvironment = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
const env = { ...userEnvironment, PATH: searchPath.join(delimiter) };

function asUser(command, cwd) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, env, shell: true, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
  return stdout;
}

beforeAll(() => {
  // Packing a copy builds dist afresh, and leaves the checkout alone.
  for (const name of ['core', 'package.json', 'tsconfig.json', 'LICENSE']) {
    cpSync(join(ROOT, name), join(source, name), { recursive: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'), 'junction');
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  asUser('npm pack --pack-destination ../app', source);
  const tarball = readdirSync(app).find((name) => name.endsWith('.tgz'));
  asUser(`npm install --prefer-offline --no-audit --no-fund ./${tarball}`, app);
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('the installed package parses CSV, solves, runs HiGHS and verifies', () => {
  writeFileSync(
    join(app, 'main.js'),
    `import { exportModel, parse, solve, verify } from 'overbrim';
    const { problem } = await parse('name,weight\\n"a, b",4\\nc,4\\nd,3\\ne,3\\nf,3\\ng,3\\n', { capacity: 10 });
    const best = await solve({ ...problem, rule: 'closed', certificate: true });
    const ilp = await solve({ ...problem, rule: 'closed', method: 'ilp' });
    const code = await solve({ capacity: 0, items: [] }).catch((error) => error.code);
    const model = exportModel(problem).includes('Minimize');
    console.log(JSON.stringify([problem.items[0].label, best.binCount, ilp.binCount, verify({ ...problem, ...best }), code, model]));`,
  );
  const expected = ['a, b', 2, 2, { valid: true, errors: [] }, 'invalid_capacity', true];
  expect(JSON.parse(asUser('node main.js', app))).toEqual(expected);
});

test('its types compile under strict, and catch a wrong rule', () => {
  writeFileSync(
    join(app, 'typed.ts'),
    `import { type Problem, solve, verify } from 'overbrim';
    const problem: Problem = { capacity: 8, items: [5, { weight: 3, label: 'a' }], certificate: true };
    const solution = await solve(problem);
    export const valid: boolean = verify({ ...problem, ...solution }).valid;
    // @ts-expect-error
    await solve({ ...problem, rule: 'ajar' });`,
  );
  const options = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022', 'typed.ts'];
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  expect(spawnSync(process.execPath, [compiler, ...options], { cwd: app, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test('it ships no tests', () => {
  const files = readdirSync(join(app, 'node_modules/overbrim'), { recursive: true, encoding: 'utf8' });
  expect(files).toContain(join('dist', 'index.js'));
  expect(files.filter((name) => name.includes('.test.'))).toEqual([]);
});
