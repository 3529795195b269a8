import { expect, it } from 'vitest';
import { parse } from './parse.ts';
import { parseTypedList } from './typed-list.ts';

it.each([
  ['5,3.5,2', '8', { capacity: 8, items: [5, 3.5, 2] }],
  ['5.5, 1.25 1.25\r\n6.75,2.5', 8, { capacity: 8, items: [5.5, 1.25, 1.25, 6.75, 2.5] }],
  ['5,5; 1,25', '7,5', { capacity: 7.5, items: [5.5, 1.25] }],
  ['100,200,300', undefined, { items: [100, 200, 300] }],
  ['5:30, 0:20', '8:00', { capacity: 480, items: [330, 20] }],
  ['5:30 0:20', 7.5, { capacity: 450, items: [330, 20] }],
  ['1:00:30,0:20', '8:00', { capacity: 28_800, items: [3630, 1200] }],
  ['5, 3.5', '7:30', { capacity: 7.5, items: [5, 3.5] }],
  ['5, 3.5', '7:20', { capacity: 440, items: [300, 210] }],
  ['', 8, { capacity: 8, items: [] }],
])('reads %j with the capacity %j as parse does', async (text, capacity, problem) => {
  const typed = parseTypedList(text, capacity);
  const parsed = await parse(text, { capacity, input: 'list' });
  expect(parsed.problem).toEqual(problem);
  expect([typed.problem, typed.unit]).toEqual([problem, parsed.unit]);
});

it.each([
  ['5\n3\ntbd', 8, 'invalid_weight', /line 3 is "tbd"/],
  ['5, -2', 8, 'invalid_weight', /negative/],
  ['5 kg', 8, 'invalid_weight', /"kg"/],
  ['0x10', 8, 'invalid_weight', /0x10/],
  ['1e999', 8, 'invalid_weight', /1e999/],
  ['5', 'big', 'invalid_capacity', /"big"/],
  ['1,000,500', 8, 'ambiguous_number', /thousands/],
  ['5', '1,000', 'ambiguous_number', /thousands/],
  ['1:30, 45', '8:00', 'ambiguous_unit', /"45"/],
  ['90, 45', '8:00', 'ambiguous_unit', /"90"/],
  ['1:30', 480, 'ambiguous_unit', /"480"/],
])('refuses %j with the capacity %j', (text, capacity, code, message) => {
  expect(() => parseTypedList(text, capacity)).toThrow(expect.objectContaining({ code }));
  expect(() => parseTypedList(text, capacity)).toThrow(message);
});

it('gives the line of each item, and warns of lost digits', () => {
  const { lines, warnings } = parseTypedList('5 3\n\n0.10000000000000000001');
  expect(lines).toEqual([1, 1, 3]);
  expect(warnings).toEqual([expect.stringContaining('rounded to 0.1.')]);
});
