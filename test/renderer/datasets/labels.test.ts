import { expect, test } from 'vitest';
import { hasClasses, isRegression, labelsOf } from '../../../src-shared/problems/labels.ts';

const summaryOf = (names, distinctLabels = names.length) => ({
  labels: Object.fromEntries(names.map((name) => [name, 1])),
  distinctLabels,
});
const sorted = (names) => labelsOf(summaryOf(names)).map(({ label }) => label);

test('labels rise as numbers, unless one of them is text', () => {
  expect(sorted(['10', '2', '-1'])).toEqual([-1, 2, 10]);
  expect(sorted(['yes', '2'])).toEqual(['2', 'yes']);
});

test('a constant, fractions and labels past the listed ones are no classes', () => {
  expect(hasClasses(summaryOf(['0.5', '1.5']))).toBe(true);
  expect(hasClasses(summaryOf(['1', '2', '3']))).toBe(true);
  expect(hasClasses(summaryOf(['1']))).toBe(false);
  expect(hasClasses(summaryOf(['0.5', '1', '2']))).toBe(false);
  expect(hasClasses(summaryOf(['1', '2', '3'], 5000))).toBe(false);
});

test('many numbers propose least squares, and as many texts do not', () => {
  const names = (count, prefix = '') => Array.from({ length: count }, (_, at) => `${prefix}${at}`);
  expect([names(26), names(28), names(28, 'c')].map((all) => isRegression(summaryOf(all)))).toEqual([
    false,
    true,
    false,
  ]);
});
