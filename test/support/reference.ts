import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { dataFile } from './data.ts';

/** A file of expected numbers from the independent NumPy implementation. */
export const reference = (name) => JSON.parse(readFileSync(dataFile(`../reference/${name}.json`), 'utf8'));

/** Expects each value within `relative` of its counterpart, give or take `absolute`. */
export function expectClose(actual, expected, relative, absolute = 0) {
  expect(actual.length).toBe(expected.length);
  const wrong = [...actual].findIndex(
    (value, at) => !(Math.abs(value - expected[at]) <= relative * Math.abs(expected[at]) + absolute),
  );
  expect(wrong, `value ${wrong} is ${actual[wrong]}, not ${expected[wrong]}`).toBe(-1);
}
