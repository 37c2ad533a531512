import { expect, test } from 'vitest';
import { readingAt, stopsOf } from '../../../src-renderer/charts/reading.ts';

const curves = [
  { label: 'short', x: [0, 1], y: [1, 0.1], band: { low: [1, 0.05], high: [1, 0.2] } },
  { label: 'coarse', x: [0, 3], y: [2, 0.5] },
  { label: 'broken', x: [0, 1, 3], y: [3, null, 9] },
];
const rowsAt = (x) => readingAt(curves, x).rows.map(({ curve, y, band }) => [curve.label, y, band]);

test('the stops are the points of all curves that are in view', () => {
  expect(stopsOf(curves, 0.5, 10)).toEqual([1, 3]);
});

test('a reading lists the curves from the top, without those that have a gap or have ended', () => {
  expect(rowsAt(1)).toEqual([
    ['coarse', 2, null],
    ['short', 0.1, [0.05, 0.2]],
  ]);
  expect(rowsAt(3).map(([label]) => label)).toEqual(['broken', 'coarse']);
});
