import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { solve } from '../solve.ts';
import { toCsv } from './csv.ts';

const csvOf = async (items) => toCsv(await solve({ capacity: 8, items, method: 'next-fit' }));
const labelsOf = async (label, delimiter = ',') => Papa.parse(await csvOf([{ weight: 1, label }]), { delimiter }).data;

it('writes a byte-order mark, a header and one row per copy', async () => {
  expect((await csvOf([5, { weight: 4, label: 'Gehäuse', count: 3 }])).split('\r\n')).toEqual([
    '\ufeffbin,position,label,weight,overflows,item',
    '1,1,,5,false,1',
    '1,2,Gehäuse,4,true,2',
    '2,1,Gehäuse,4,false,2',
    '2,2,Gehäuse,4,false,2',
    '',
  ]);
});

it.each(['Shaft, long', '12" pipe', 'two\nlines', 'a;b', 'A-1 = 2'])('keeps the label %j', async (label) => {
  expect((await labelsOf(label))[1][2]).toBe(label);
});

it.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', ' =1', 'a;=1+1;', 'a\n=1+1'])(
  'lets %j start no formula',
  async (label) => {
    for (const delimiter of [',', ';']) {
      expect((await labelsOf(label, delimiter)).flat().filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
    }
  },
);
