import { expect, test } from 'vitest';
import { lossesOf } from './losses.tsx';

const tally = { set: 'a', rule: 'open', instances: 4, proved: 4, atOptimum: 4, binsAbove: 0, unanswered: 0 };
const raced = { ...tally, medianMs: 1, peakMb: 80, timesSlower: 1 };

function resultsWith({ best = {}, peer = {}, efforts = [], ratios = [] }) {
  const tallies = [
    { ...raced, solver: 'best', ...best },
    { ...raced, solver: 'peer', medianMs: 9, timesSlower: 9, ...peer },
  ];
  return { race: { solvers: [{ id: 'peer', name: 'Peer' }], tallies }, efforts, hardest: [], ratios, endpoint: [] };
}

test('a run that best leads has no losses', () => {
  expect(lossesOf(resultsWith({ ratios: [{ value: 3, atMost: 4 }] }))).toEqual([]);
});

test('names a peer that proves more, or sooner', () => {
  expect(lossesOf(resultsWith({ best: { proved: 3 }, peer: { timesSlower: 0.5 } }))).toEqual([
    'Under open, Peer proves more instances on every set.',
    'Under open, Peer proves sooner on every set.',
  ]);
});

test('names a set only if no effort proves all of it', () => {
  const quick = { ...tally, effort: 'quick', proved: 1 };
  expect(lossesOf(resultsWith({ efforts: [quick, { ...tally, effort: 'normal' }] }))).toEqual([]);
  expect(lossesOf(resultsWith({ efforts: [quick, { ...tally, effort: 'normal', proved: 2 }] }))).toEqual([
    'Under open, 2 of 4 instances of a stay unproved at normal.',
  ]);
});

test('names a missed target', () => {
  const ratios = [{ what: 'Sorting', value: 5, unit: 'times', atMost: 4 }];
  expect(lossesOf(resultsWith({ ratios }))).toEqual(['Sorting: 5 times, where we aim for at most 4.']);
});
