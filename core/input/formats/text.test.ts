import { describe, expect, it } from 'vitest';
import { itemsOf, refusalOf, warningsOf, weightsOf } from '../../../test/support/parsing.ts';
import { parse, parseAll } from '../parse.ts';

describe('delimited text', () => {
  it.each([
    ['Job, Hours\n"A, b", 5.5\n "C" ,3', 'A, b'],
    ['A, b;5,5\nC;3', 'A, b'],
    ['sep=;\nA;5,5\nC;3', 'A'],
    ['Job\tHours\n"Big" box\t5.5\nC\t3', '"Big" box'],
    ['Job,Hours\n12" pipe,5.5\nC,3', '12" pipe'],
    ['Job,Hours\r\n"A\r\n""b""",5.5\r\nC,3', 'A\n"b"'],
    ['```\n| Job | Hours |\n|---|--:|\n| A | 5.5 |\n| C | 3 |\n```', 'A'],
    ['"A\nb"\t"5,5"\n"C"\t"3,0"', 'A\nb'],
    ['Long shaft 5.5\nC: 3', 'Long shaft'],
    ['Job          Run time\nLong shaft   5.5\nC            3', 'Long shaft'],
  ])('reads %j', async (text, label) => {
    expect(await itemsOf(text)).toEqual([
      { weight: 5.5, label },
      { weight: 3, label: 'C' },
    ]);
  });

  it('counts the lines within quoted cells', async () => {
    expect((await parse('sep=,\nJob,Hours\n"A\nb",5\n\nC,3')).lines).toEqual([3, 6]);
  });

  it('lets no stray quote swallow rows in silence', async () => {
    expect(await refusalOf('Job,Hours\n"A,5\nB,3')).toMatchObject({ code: 'invalid_csv', line: 2 });
    expect(await warningsOf('Job,Hours\n"A,5\nB 12",3')).toContain('stray quote');
  });
});

describe('lists', () => {
  it('has no doubt of 1.125 between commas', async () => {
    expect(await parse('1.125,2')).toMatchObject({ problem: { items: [1.125, 2] }, warnings: [] });
  });

  it.each([
    ['5,3', [5, 3]],
    ['5\t3\t2', [5, 3, 2]],
    ['5,3,2\n4', [5, 3, 2, 4]],
    ['5,5\n1,25\n4', [5.5, 1.25, 4]],
    ['5,5\n0,75', [5.5, 0.75]],
    ['Gewicht\n5,5\n1,25', [5.5, 1.25]],
    ['$1,100.00\n$12.50', [1100, 12.5]],
    ['€ 5 € 3.50', [5, 3.5]],
    ['5 kg, 300 g', [5000, 300]],
    ['1h 30m, 45 min', [90, 45]],
  ])('reads %j', async (text, weights) => {
    expect(await weightsOf(text)).toEqual(weights);
  });

  it.each([
    ['5,5\n1,25', { decimal: 'comma' }, [5.5, 1.25]],
    ['1 200\n950', { decimal: 'comma' }, [1200, 950]],
    ['1 200\n950', { input: 'list' }, [1, 200, 950]],
    ['5.5,1\n1.25,3', { input: 'list' }, [5.5, 1, 1.25, 3]],
    ['5,1\n2,3', { weight: 1, count: 2 }, [5, { weight: 2, count: 3 }]],
  ])('refuses %j until %j settles it', async (text, options, items) => {
    expect((await refusalOf(text)).code).toMatch(/^ambiguous_/);
    expect(await itemsOf(text, options)).toEqual(items);
  });
});

describe('benchmark files', () => {
  const orLibrary = '2\n first\n 10.0 2 1\n4.5\n5\n second\n 20 1 1\n7\n';

  it('reads BPP and CSP files with their capacity, which the option overrides', async () => {
    const bpp = `12\n150\n${'40\n'.repeat(12)}`;
    expect(await parse(bpp)).toMatchObject({
      input: 'bpp',
      problem: { capacity: 150, items: Array(12).fill(40) },
      warnings: [],
    });
    expect(await parse(bpp, { capacity: 90 })).toMatchObject({ input: 'bpp', problem: { capacity: 90 } });
    expect((await parse('1\n150\n98\t3')).problem).toEqual({ capacity: 150, items: [{ weight: 98, count: 3 }] });
  });

  it('says which way it read a column that could be a BPP file', async () => {
    const text = '3\n8\n5\n4\n2';
    expect(await parse(text)).toMatchObject({ input: 'bpp', warnings: [expect.stringContaining('"list"')] });
    expect(await parse(text, { capacity: 10 })).toMatchObject({
      input: 'list',
      warnings: [expect.stringContaining('"bpp"')],
    });
  });

  it('chooses an OR-Library instance by name or number, or reads them all', async () => {
    expect(await parse(orLibrary, { instance: 'SECOND' })).toMatchObject({
      name: 'second',
      problem: { capacity: 20, items: [7] },
    });
    expect(await itemsOf(orLibrary, { instance: 1 })).toEqual([4.5, 5]);
    expect((await parseAll(orLibrary)).map(({ name }) => name)).toEqual(['first', 'second']);
    expect(await refusalOf(orLibrary)).toMatchObject({ code: 'ambiguous_instance', choices: ['first', 'second'] });
    expect((await refusalOf(orLibrary, { instance: 'third' })).code).toBe('unknown_instance');
  });

  it.each([
    [orLibrary.slice(0, -2), undefined],
    [`${orLibrary}3\n`, undefined],
    ['4\n8\n5 3\n4 2\n1 1', undefined],
    ['4\n8\n5', 'bpp'],
  ])('refuses %j, which does not hold what it announces', async (text, input) => {
    expect((await refusalOf(text, { input })).code).toBe('invalid_instance');
  });
});

describe('JSON', () => {
  it('hands on a problem as it is, for solve to check', async () => {
    const problem = { capacity: 8, items: [5, { weight: 3, cuont: 2 }], rule: 'closed' };
    expect((await parse(JSON.stringify(problem))).problem).toEqual(problem);
    expect((await parse(JSON.stringify(problem), { capacity: '7,5' })).problem).toEqual({ ...problem, capacity: 7.5 });
  });

  it.each([
    '[{"weight": 5.5, "label": "A", "count": 2}]',
    '[{"Job": "A", "hours": "5,5", "qty": 2, "tags": []}]',
    '[["name", "size", "copies"], ["A", 5.5, 2]]',
  ])('reads the list %s', async (text) => {
    expect(await itemsOf(text)).toEqual([{ weight: 5.5, label: 'A', count: 2 }]);
  });

  it('reads one value a line, and many problems', async () => {
    expect(await weightsOf('{"size": 5}\n{"size": 3}\n')).toEqual([5, 3]);
    const problems = await parseAll('[{"capacity": 8, "items": [1]}, {"capacity": 9, "items": [2]}]');
    expect(problems.map(({ problem }) => problem.capacity)).toEqual([8, 9]);
  });

  it('names the line of broken JSON, the entry that lacks a weight, and a rounded number', async () => {
    expect(await refusalOf('{\n"capacity": 8\n"items": []}')).toMatchObject({ code: 'invalid_json', line: 3 });
    expect((await refusalOf('[{"size": 5}, {"name": "B"}]')).message).toContain('entry 2');
    expect((await refusalOf('// Jobs\n[{"size": 5}]')).code).toBe('invalid_json');
    expect(await warningsOf('[0.1000000000000000000001]')).toContain('rounded to 0.1');
  });
});
