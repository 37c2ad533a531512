import { expect, test } from 'vitest';
import { methodSchema } from '../../../src-shared/methods/methods.ts';
import { costToReach, differInWork, projectedCost, reachingPoint } from '../../../src-shared/sweeps/cost.ts';

const times = (count, value) => new Array(count).fill(value);

test.for([
  ['falls', [9, 3, 0.5, 0.1], 2],
  ['gets there at its last point', [9, 3, 0.5], 2],
  ['bounces once on its way down', [9, 0.9, 1.5, 0.5, 0.1, 0.01], 1],
  ['dips and ends far above', [9, 0.1, 0.1, 0.1, 0.1, 5], -1],
  ['dips, rises for long, and falls for good', [9, 0.1, ...times(10, 4), ...times(12, 0.1)], 12],
  ['touches now and then, and at its end', [9, 0.9, ...times(10, 2), 0.9, ...times(10, 2), 0.9], -1],
  ['ends in NaN', [9, 0.1, NaN], -1],
])('the point at which a trace that %s reaches 1', ([, values, point]) => {
  expect(reachingPoint(Float64Array.from(values), 1)).toBe(point);
});

test('the cost is interpolated on the log scale', () => {
  const cost = (values, tolerance) =>
    costToReach(Float64Array.from(values), tolerance, (point) => 10 * point);
  expect(cost([1, 1e-2, 1e-3], 0.1)).toBeCloseTo(5, 12);
  expect(cost([1, 0], 0.1)).toBe(10);
  expect(cost([1, 0.5], 2)).toBe(0);
  expect(cost([1, 0.5, NaN], 0.1)).toBe(Infinity);
});

test('a projected cost puts runs that get there first, and the others by where they end', () => {
  const costs = [1e-9, 1e-4, 1e-3, 0.5, 1, 2, 1e9].map((last) =>
    projectedCost(Float64Array.of(1, 1, last), 1e-4, Number),
  );
  expect(costs).toEqual([...new Set(costs)].sort((a, b) => a - b));
});

test('methods differ in work unless they are one, or all evaluate once', () => {
  const differ = (...methods) => differInWork(methods.map((method) => methodSchema.parse(method)));
  expect(differ({ name: 'svag' }, { name: 'sgd' })).toBe(false);
  expect(differ({ name: 'svrg' }, { name: 'svrg' })).toBe(false);
  expect(differ({ name: 'svag' }, { name: 'svag', table: 'gradients' })).toBe(true);
  expect(differ({ name: 'q-saga', q: 2 }, { name: 'q-saga', q: 20 })).toBe(true);
});
