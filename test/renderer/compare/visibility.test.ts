import { expect, test } from 'vitest';
import { hiddenAfterClick } from '../../../src-renderer/compare/visibility.ts';

const refsOf = (names) =>
  names
    .split(' ')
    .filter(Boolean)
    .map((series) => ({ experiment: 1, series }));
const entry = (names) => ({ refs: refsOf(names) });
/** A grid of the θ values a and b, and the steps 1 and 2. */
const [a, b, one, two] = ['a1 a2', 'b1 b2', 'a1 b1', 'a2 b2'].map(entry);
const legend = [
  [a, b],
  [one, two],
];

const after = (hidden, clicked, isolate = false) =>
  hiddenAfterClick(legend, refsOf(hidden), clicked, isolate)
    .map(({ series }) => series)
    .sort()
    .join(' ');

test('a legend entry hides and shows all its series', () => {
  expect(after('', a)).toBe('a1 a2');
  expect(after('a1 a2', a)).toBe('');
  expect(after('a1 a2', two)).toBe('a1 a2 b2');
});

test('a θ comes back only at the steps that are shown, unless none is', () => {
  expect(after('a1 a2 b2', a)).toBe('a2 b2');
  expect(after('a1 a2 b1 b2', a)).toBe('b1 b2');
});

test('isolating an entry twice brings the others back', () => {
  expect(after('b1 b2', b, true)).toBe('a1 a2');
  expect(after('a1 a2', b, true)).toBe('');
});
