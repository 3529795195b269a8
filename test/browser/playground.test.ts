import { readFile } from 'node:fs/promises';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { generate, solve, verify } from '../../core/index.ts';
import { playgroundLink } from '../../site/src/playground/share-link.ts';
import { launchBrowser, seriousViolations, serveFolder, watchProblems } from '../support/browser.ts';
import { dropFile, MARKUP, unprovable } from './playground-fixtures.ts';

let [browser, site, page, problems] = [];

beforeAll(async () => {
  [browser, site] = await Promise.all([launchBrowser(), serveFolder()]);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));
afterEach(async () => {
  await page.context().close();
  expect(problems).toEqual([]);
});

async function open(path = '/playground/', options = {}) {
  await page?.context().close();
  const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  page = await context.newPage();
  problems = watchProblems(page, site.origin);
  await page.goto(site.origin + path);
  await items().waitFor();
}

const items = () => page.getByRole('textbox', { name: 'Items' });
const capacity = () => page.getByRole('textbox', { name: 'Capacity' });
const button = (name) => page.getByRole('button', { name, exact: true });
const choose = (name) => page.getByRole('radio', { name }).check();
const says = (text) => page.locator('.pg-playground').getByText(text).first().waitFor();
const answer = (text) => page.locator('[data-stale=false] [role=status]').filter({ hasText: text }).waitFor();

async function download(kind) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(`Download ${kind}`).click()]);
  return readFile(await file.path(), 'utf8');
}

async function copy(name) {
  await button(name).click();
  await says(/copied/);
  return page.evaluate(() => navigator.clipboard.readText());
}

test('goes from pasted spreadsheet cells to downloads, a command and a printed list', async () => {
  await open();
  await page.evaluate(() => navigator.clipboard.writeText('Teil\tDauer\tAnzahl\nGehäuse\t5,5\t1\nWelle\t2,5\t4\n'));
  await items().press('ControlOrMeta+a');
  await items().press('ControlOrMeta+v');
  await answer('2 bins proved optimal');

  const rows = [
    { weight: 5.5, label: 'Gehäuse' },
    { weight: 2.5, label: 'Welle', count: 4 },
  ];
  const solution = JSON.parse(await download('JSON'));
  expect(solution).toEqual(await solve({ capacity: 8, items: rows }));
  expect((await download('CSV')).match(/Gehäuse|Welle/g)).toHaveLength(5);
  expect(await download('SVG')).toContain('<title>5 items in 2 bins of capacity 8</title>');

  const [command, body] = (await copy('Copy as curl')).split('\n');
  expect(command).toContain(`curl ${site.origin}/v1/solve`);
  expect(await solve(JSON.parse(body))).toEqual(solution);

  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('body').innerText()).toMatch(/^Loading list.*Bin 1.*Bin 2/s);
});

test('brings the whole problem back from a share link, in another browser profile', async () => {
  await open();
  await items().fill('Job,Time\nTürgriff,5:30\nCover,0:20\nShaft,3:00\nHub,7:15');
  await capacity().fill('8:00');
  await choose('Ordered');
  await choose('Quick');
  await page.getByLabel('Method').selectOption('first-fit');
  await answer('2 bins');
  const before = [await items().inputValue(), await download('JSON')];
  const link = await copy('Copy link');
  expect(problems).toEqual([]);

  await open(link.slice(site.origin.length));
  await answer('2 bins');
  expect([await items().inputValue(), await download('JSON')]).toEqual(before);
  expect(JSON.parse(before[1])).toMatchObject({ rule: 'ordered', method: 'first-fit', capacity: 480 });
  expect(await page.getByRole('radio', { name: 'Quick' }).isChecked()).toBe(true);
  expect(await page.locator('.pg-picture').textContent()).toContain('Türgriff: 5:30');
});

test('loses nothing typed to a reload, a link, a damaged link or an example', async () => {
  await open();
  await items().fill('1, 2, 3');
  await answer('1 bin');
  await page.reload();
  expect(await items().inputValue()).toBe('1, 2, 3');

  const link = playgroundLink({ capacity: 5, items: [9, 9, 9] });
  await page.goto(site.origin + link.slice(0, -9));
  await says('This link is damaged');
  expect(await items().inputValue()).toBe('1, 2, 3');
  await page.goto(site.origin + link);
  await answer('3 bins');
  await page.getByLabel('Examples').selectOption({ index: 2 });
  await button('Back to my earlier list').click();
  expect([await items().inputValue(), await capacity().inputValue()]).toEqual(['1, 2, 3', '8']);
});

test('shows progress, and Cancel keeps the best packing so far', async () => {
  const problem = unprovable();
  await open(playgroundLink(problem));
  await answer(/at most \d+ bins? from optimal/);
  await page.getByRole('progressbar').waitFor();
  const [worker] = page.workers();
  await Promise.all([new Promise((ended) => worker.on('close', ended)), button('Cancel').click()]);
  await answer('Cancelled. This is the best packing so far.');
  const { bins, optimal } = JSON.parse(await download('JSON'));
  expect([verify({ ...problem, bins }).valid, optimal]).toEqual([true, false]);

  await items().fill('1 2 3');
  await answer('1 bin proved optimal');
});

test('shows a mistake at its line, and keeps the text', async () => {
  await open();
  const text = 'Job,Hours\nCover,1\n\nShaft,-2\nHub,9';
  await items().fill(text);
  await button('Go to line 4').click();
  expect(await page.locator('.pg-bad-line').getAttribute('data-line')).toBe('4');
  expect(await items().evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd))).toBe('Shaft,-2');
  expect(await items().inputValue()).toBe(text);
  expect(await button('Download CSV').isDisabled()).toBe(true);

  await items().fill(text.replace('-', ''));
  await choose('Closed');
  await says('Line 5: the weight is 9.');
  expect(await seriousViolations(page)).toEqual([]);
});

test('opens files, and lets the reader settle a column, a decimal mark, an instance and a sheet', async () => {
  await open();
  const pick = (name, content) =>
    page.locator('.pg-input [type=file]').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
  await pick('jobs.csv', 'Part,Alpha,Beta\nA,1.5,9.5\nB,2.5,8.5\nC,1.5,9.5\n');
  await button('Beta').click();
  await answer('3 bins');

  await dropFile(items(), 'weights.csv', Buffer.from('Name;Weight\nA;1.250\nB;2.500\n', 'utf16le'));
  await button('point').click();
  await answer('1 bin');

  await pick('binpack.txt', '2\n first\n 100 2 1\n60\n30\n second\n 50 4 2\n40\n40\n40\n40\n');
  await button('second').click();
  await answer('2 bins');
  expect(JSON.parse(await download('JSON')).capacity).toBe(50);

  const sheet = (name, ...weights) => ({ sheet: name, data: [['Weight'], ...weights.map((weight) => [weight])] });
  await pick('week.xlsx', await writeXlsxFile([sheet('Mon', 1.125, 2.375), sheet('Tue', 9, 9, 9, 9)]).toBuffer());
  await says('Only “Mon” was read');
  await capacity().fill('8');
  await answer('1 bin');
  expect(JSON.parse(await download('JSON')).bins[0].load).toBe(3.5);
  await page.getByLabel('Sheet').selectOption('Tue');
  await answer('4 bins');

  await pick('scan.pdf', '%PDF-1.7');
  await says('scan.pdf was not opened');
  expect(await items().inputValue()).toContain('Weight');
});

test('shows markup in a label as text, in every view, on a dark phone', async () => {
  const link = playgroundLink({ capacity: 8, items: [{ weight: 7, label: MARKUP }] });
  await open(link, { viewport: { width: 360, height: 740 }, colorScheme: 'dark' });
  await answer('1 bin');
  for (const [view, text] of [
    ['Picture', MARKUP],
    ['Loading list', MARKUP],
    ['Compare', 'Next fit'],
  ]) {
    await choose(view);
    await page.locator('.pg-view').filter({ hasText: text }).waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
  expect(await seriousViolations(page)).toEqual([]);
  await items().fill(`Job,Hours\nCover,1\nHub,2\nShaft,${MARKUP}`);
  await page.getByRole('alert').filter({ hasText: MARKUP }).waitFor();
  expect(await page.locator('main img').count()).toBe(0);
});

test('compares the methods, shows the one that is chosen, and solves with Wasm', async () => {
  const problem = generate({ n: 12 });
  await open(playgroundLink(problem));
  await choose('Compare');
  const { binCount } = await solve({ ...problem, method: 'next-fit' });
  expect(
    await page
      .getByRole('row', { name: /Next fit/ })
      .getByRole('cell')
      .first()
      .innerText(),
  ).toBe(`${binCount}`);
  await button('Next fit').click();
  await answer(`${binCount} bins`);

  await Promise.all([page.waitForResponse(/\.wasm$/), page.getByLabel('Method').selectOption('ilp')]);
  await page.locator('[data-state=done]').waitFor();
  expect(JSON.parse(await download('JSON'))).toMatchObject({ method: 'ilp', optimal: true, warnings: [] });
});

test('keeps the page small at 10,000 items, and reaches every bin', async () => {
  const problem = { ...generate({ class: 'random', n: 10_000 }), method: 'affd' };
  const { binCount } = await solve(problem);
  await open(playgroundLink(problem));
  await answer(`${binCount.toLocaleString('en-US')} bins`);
  await says('more bins not drawn');
  expect(await page.locator('.pg-playground *').count()).toBeLessThan(5000);
  await choose('Loading list');
  await page.getByLabel('Bins').selectOption({ index: Math.ceil(binCount / 24) - 1 });
  await says(`Bin ${binCount}`);
});

test('solves all of a file too long to show, and shows it when asked', async () => {
  await open();
  const text = '5\n'.repeat(21_000);
  await dropFile(items(), 'long.txt', Buffer.from(text));
  await answer('10,500 bins');
  expect((await items().inputValue()).split('\n')).toHaveLength(200);
  await button('Show and edit all').click();
  expect(await items().inputValue()).toBe(text);
});
