import { expect, test } from 'vitest';
import { hiddenAfterClick } from '../../../src-renderer/compare/visibility.ts';

const [sagOnA, sagaOnA, sagOnB] = [
  { experiment: 1, series: 'sag' },
  { experiment: 1, series: 'saga' },
  { experiment: 2, series: 'sag' },
];
const curves = [sagOnA, sagaOnA, sagOnB].map((ref) => ({ ref, label: ref.series }));

test('a legend entry hides and shows its series in every panel', () => {
  expect(hiddenAfterClick(curves, [sagaOnA], 'sag', false)).toEqual([sagaOnA, sagOnA, sagOnB]);
  expect(hiddenAfterClick(curves, [sagaOnA, sagOnA, sagOnB], 'sag', false)).toEqual([sagaOnA]);
});

test('isolating an entry twice brings the others back', () => {
  const hidden = hiddenAfterClick(curves, [sagaOnA], 'saga', true);
  expect(hidden).toEqual([sagOnA, sagOnB]);
  expect(hiddenAfterClick(curves, hidden, 'saga', true)).toEqual([]);
});
