import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { draftOf } from './draft.ts';
import { fromFragment, toFragment } from './share-link.ts';

// Links like this one are in other people's hands. Never change it; add a link for each new version.
const VERSION_1 =
  '#v1=eNodjk0KwjAUhO_y1nVRpSDNShC8gOCmm0fy0jzMj6YJ_pTexpt4MV_dzXzDMDNDoWeBHs7EXh2xUlaH-Ebnh3gi9_3UiVTXdKod4oW8J9U2207toAGNN9RcXlLei83Vk8iUDWUyAgIVl4wgy3kqG8tFIFmb8rp3r6yva43QcByhn-FBPLo1-9-QzJDmgF6ITiEgLMsPBqE56g';

test('reads a version-1 link', () => {
  expect(fromFragment(VERSION_1)).toEqual({
    text: 'Teil;Dauer;Anzahl\nGehäuse;5,5;1\nWelle;1,25;3',
    capacity: '8',
    rule: 'ordered',
    method: 'first-fit',
    effort: 'quick',
    reading: { weight: 'Dauer', decimal: 'comma' },
  });
});

test('gives back any text as it was typed', () => {
  const roundTrip = fc.property(fc.string({ unit: 'binary' }), (text) => {
    const draft = { ...draftOf({ capacity: 8, items: [] }), text };
    expect(fromFragment(toFragment(draft))).toEqual(draft);
  });
  fc.assert(roundTrip, { seed: 1, numRuns: 50 });
});

test('never reads a cut or altered link as another problem', () => {
  const original = fromFragment(VERSION_1);
  const outcome = (fragment) => {
    try {
      expect(fromFragment(fragment)).toEqual(original);
      return 'unchanged';
    } catch (error) {
      return error.message;
    }
  };
  for (let at = 4; at < VERSION_1.length; at += 3) {
    expect(outcome(VERSION_1.slice(0, at))).toMatch(/^This link is damaged/);
    const altered = VERSION_1.slice(0, at) + (VERSION_1[at] === 'A' ? 'B' : 'A') + VERSION_1.slice(at + 1);
    expect(outcome(altered)).toMatch(/^(This link is damaged|unchanged)/);
  }
});

test('tells a newer link from a damaged one, and both from an anchor', () => {
  expect(() => fromFragment('#v2=abc')).toThrow(/newer/);
  expect(fromFragment('#_top')).toBeUndefined();
});
