import { expect, test } from 'vitest';
import { generate } from '../generate.ts';
import { solve } from '../solve.ts';
import { toSvg } from './svg.ts';

const count = (svg, pattern) => svg.match(new RegExp(pattern, 'g'))?.length ?? 0;
const size = (svg) =>
  svg
    .match(/viewBox="0 0 (\d+) (\d+)"/)
    .slice(1)
    .map(Number);
const bin = (...weights) => ({ items: weights.map((weight, index) => ({ index, weight })) });

test('draws every item, and marks only what passes the capacity line', () => {
  const svg = toSvg({ capacity: 0.3, bins: [bin(0.1, 0.2), bin(0.2, 0.25)] });
  expect(count(svg, 'data-item=')).toBe(4);
  expect(count(svg, 'data-overflow=')).toBe(1);
  expect(svg).toContain('>+0.15<');
  expect(svg).toContain('<title>4 items in 2 bins of capacity 0.3</title>');
});

test('draws identical bins once, unless told not to', () => {
  const packing = { capacity: 8, bins: [bin(5, 6), bin(4), bin(5, 6), bin(5, 6)] };
  expect(count(toSvg(packing), 'data-bin=')).toBe(2);
  expect(toSvg(packing)).toContain('>× 3<');
  expect(count(toSvg(packing, { group: false }), 'data-bin=')).toBe(4);
});

test('keeps bins apart whose labels differ', () => {
  const bins = ['a', 'b'].map((label, index) => ({ items: [{ index, weight: 1, label }] }));
  expect(count(toSvg({ capacity: 8, bins }), 'data-bin=')).toBe(2);
});

test('gives each copy of a row a key of its own', () => {
  const keys = toSvg({ capacity: 8, bins: [bin(1, 2), bin(1, 2)] }, { group: false }).match(/data-key="[^"]+"/g);
  expect(new Set(keys).size).toBe(4);
});

test('wraps into the width that it is given', () => {
  const packing = { capacity: 8, bins: Array.from({ length: 12 }, (_, at) => bin(at / 2, 5)) };
  const [narrow, wide] = [320, 900].map((width) => size(toSvg(packing, { width })));
  expect(narrow[0]).toBeLessThanOrEqual(320);
  expect(narrow[1]).toBeGreaterThan(wide[1]);
});

test('keeps its size through the frames of an animation', () => {
  const options = { columns: 3, headroom: 6, group: false };
  const marked = { items: [{ index: 0, weight: 6, overflow: true }] };
  const sizes = [[], [bin()], [marked, bin(7, 4), bin(1)]].map((bins) => size(toSvg({ capacity: 8, bins }, options)));
  expect(sizes).toEqual([sizes[0], sizes[0], sizes[0]]);
});

test('writes markup and characters that XML forbids as harmless text', () => {
  const label = '<script>"&\u0000\ud800\uffff';
  const svg = toSvg({ capacity: 8, bins: [{ items: [{ index: 0, weight: 5, label }] }] }, { title: label });
  expect(svg).not.toContain('<script');
  expect(svg).toContain('&#60;script&#62;&#34;&#38;\ufffd\ufffd\ufffd');
});

test('stays finite and low with zero weights and items far above the capacity', () => {
  const svg = toSvg({ capacity: 1e-9, bins: [bin(0, 0, 1e308), bin(0)] });
  expect(svg).not.toMatch(/NaN|Infinity/);
  expect(size(svg)[1]).toBeLessThan(420);
});

test('stays small at 100,000 items, and says what it leaves out', async () => {
  const many = await solve({ ...generate({ n: 100_000, capacity: 15_000, min: 1, max: 9_000 }), method: 'affd' });
  const svg = toSvg(many);
  const drawn = [...svg.matchAll(/data-count="(\d+)"/g)].reduce((sum, match) => sum + Number(match[1]), 0);
  expect(svg).toContain(`${(many.binCount - drawn).toLocaleString('en-US')} more bins not drawn`);
  expect(svg.length).toBeLessThan(200_000);

  const crowded = toSvg(await solve({ capacity: 1e4, items: [{ weight: 0.02, count: 100_000 }], method: 'affd' }));
  expect(crowded).toContain('99,999 items: 1999.98<');
  expect(crowded.length).toBeLessThan(5_000);
});
