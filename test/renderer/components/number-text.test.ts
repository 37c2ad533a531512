import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readNumber, spellNumber } from '../../../src-renderer/components/number-text.ts';

test.each(['', '1,5', '0x10', '1e', 'Infinity', '1e999'])('%j is no number', (text) => {
  expect(readNumber(text)).toEqual({ error: expect.any(String) });
});

test('each rule is enforced', () => {
  expect(readNumber(' ', { optional: true })).toEqual({});
  expect(readNumber('1e3', { integer: true })).toEqual({ value: 1000 });
  expect(readNumber('1.5', { integer: true }).error).toMatch(/whole/);
  expect(readNumber('0', { positive: true }).error).toMatch(/above 0/);
  expect(readNumber('−1', { min: 0 }).error).toMatch(/0 or more/);
  expect(readNumber('2', { max: 1 }).error).toMatch(/1 or less/);
});

test('every finite number reads back exactly', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(finite, (value) => readNumber(spellNumber(value)).value === value),
    { seed: 1 },
  );
});
