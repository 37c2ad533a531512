import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  readSeeds,
  readSettingLists,
  readTolerance,
  spellSettingLists,
  readSteps,
  readThetas,
  spellSeeds,
} from '../../../src-renderer/sweep/list-text.ts';

describe('θ and step lists', () => {
  test('numbers become numbers, and expressions stay as typed', () => {
    expect(readThetas(' 1, −2.5; 0.1N ,saga,').value).toEqual([1, -2.5, '0.1N', 'saga']);
    expect(readSteps('1e-3, 1/(2L)').value).toEqual([0.001, '1/(2L)']);
  });

  test.each(['', '1 2', '0x10', '1e999', 'half'])('%j is no list of θ', (text) => {
    expect(readThetas(text)).toEqual({ error: expect.stringContaining('θ') });
  });

  test('the error names the bad entry', () => {
    expect(readSteps('0.5/L, -1').error).toMatch(/^-1 is not a step/);
  });
});

describe('seeds', () => {
  test('a lone number is a count, and anything else a list', () => {
    expect(readSeeds('5').value).toBe(5);
    expect(readSeeds('5-5').value).toEqual([5]);
    expect(readSeeds('3, 7 - 9').value).toEqual([3, 7, 8, 9]);
  });

  test.each(['', '0', ',', '9-3', '1.5', '-1', '4294967296,', '0-4000000000'])('%j is refused', (text) => {
    expect(readSeeds(text)).toEqual({ error: expect.any(String) });
  });

  test('every count and list reads back from its spelling', () => {
    const seed = fc.oneof(fc.nat(8), fc.integer({ min: 0, max: 0xffffffff }));
    const seeds = fc.oneof(fc.integer({ min: 1, max: 1000 }), fc.array(seed, { minLength: 1 }));
    fc.assert(
      fc.property(seeds, (value) => void expect(readSeeds(spellSeeds(value)).value).toEqual(value)),
      { seed: 1 },
    );
  });
});

test('a grid of settings is read as it is spelt', () => {
  const value = { stage: ['n/2', 100], sampling: ['shuffle'], replacement: [true, false] };
  expect(readSettingLists(spellSettingLists(value))).toEqual({ value });
  expect(readSettingLists(' ')).toEqual({});
  for (const text of ['stage', 'stage:', 'stage: 1, batch: 2', 'q: 1; q: 2'])
    expect(readSettingLists(text), text).toEqual({ error: expect.any(String) });
});

test('a tolerance is a number, a share of the start, auto or none', () => {
  const texts = ['1e-6', '1e-6*start', 'auto', ''];
  expect(texts.map((text) => readTolerance(text).value)).toEqual([1e-6, '1e-6*start', 'auto', undefined]);
  for (const text of ['0', '2*start', 'soon']) expect(readTolerance(text).error).toBeDefined();
});
