import { expect, test } from 'vitest';
import { readSettings, spellSettings } from '../../../src-renderer/code/settings-text.ts';

test.each([
  ['', {}],
  [
    'momentum: .5, tau1 = -1e-3, rule: heavy-ball, restart: true,',
    { momentum: 0.5, tau1: -1e-3, rule: 'heavy-ball', restart: true },
  ],
  [
    '{ "a b": "x: 1, \\"y\\"", β: [1, { null_: null }], "true": "7" }',
    { 'a b': 'x: 1, "y"', β: [1, { null_: null }], true: '7' },
  ],
])('%j is read, and spelt so that it reads the same', (text, value) => {
  expect(readSettings(text)).toEqual({ value });
  expect(readSettings(spellSettings(value))).toEqual({ value });
});

test.each(['momentum', 'a: 0,5', 'a: 1/2', 'a: 1 b: 2', 'a: 1e999'])('%j is refused', (text) => {
  expect(readSettings(text).error).toContain('names and values');
});
