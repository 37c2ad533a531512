import { describe, expect, it } from 'vitest';
import {
  censoredMedian,
  criticalT,
  exactly,
  geometricInterval,
  meanInterval,
  medianInterval,
  positiveMeanInterval,
  quantile,
  ratioOf,
} from '../../src-main/analysis/statistics.ts';
import { normals } from './fixtures.ts';

const TRIALS = 4000;

/** The share of simulated samples whose interval holds the truth. Its standard error is about 0.0035. */
function coverage(count, draw, interval, truth) {
  const normal = normals(count);
  let hits = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    const { low, high } = interval(Array.from({ length: count }, () => draw(normal)));
    if (low <= truth && truth <= high) hits++;
  }
  return hits / TRIALS;
}

const sorted = (values) => Float64Array.from(values).sort();
const logNormal = (normal) => Math.exp(0.5 * normal());
const censorAt = (limit) => (value) =>
  value > limit ? { value: Infinity, low: limit, high: Infinity } : exactly(value);

it.each([
  [1, 0.95, 12.7062047],
  [2, 0.95, 4.3026527],
  [9, 0.95, 2.2621572],
  [30, 0.99, 2.7499957],
  [99, 0.95, 1.984217],
])("gives Student's t for %d degrees of freedom at %d", (freedom, level, t) => {
  expect(criticalT(freedom, level)).toBeCloseTo(t, 6);
});

describe.each([3, 10, 100])('on %d simulated seeds, the interval covers', (count) => {
  it('the mean, and the geometric mean', () => {
    expect(coverage(count, (normal) => normal(), meanInterval, 0)).toBeCloseTo(0.95, 1.6);
    expect(coverage(count, logNormal, (values) => geometricInterval(sorted(values)), 1)).toBeCloseTo(
      0.95,
      1.6,
    );
  });

  it('the mean of skewed positive values', () => {
    const share = coverage(
      count,
      logNormal,
      (values) => positiveMeanInterval(sorted(values)),
      Math.exp(0.125),
    );
    expect(share).toBeGreaterThan(0.925);
    expect(share).toBeLessThan(0.965);
  });

  it('the median', () => {
    const share = coverage(count, logNormal, (values) => medianInterval(sorted(values)), 1);
    expect(share).toBeGreaterThan(0.94);
    expect(share).toBeLessThan(0.985);
  });

  it('the median, when a third of the runs are censored', () => {
    const interval = (values) => censoredMedian(values.map(censorAt(1.24)));
    expect(coverage(count, logNormal, interval, 1)).toBeGreaterThan(0.94);
  });

  it('a paired ratio, when runs on both sides are censored', () => {
    const pair = (normal) => {
      const luck = logNormal(normal);
      return ratioOf(...[1.3, 1].map((cost) => censorAt(2)(cost * luck * Math.exp(0.1 * normal()))));
    };
    expect(coverage(count, pair, censoredMedian, 1.3)).toBeGreaterThan(0.94);
  });
});

it('takes the 2nd and 9th of ten values, and the 40th and 61st of a hundred, around the median', () => {
  const upTo = (count) => Float64Array.from({ length: count }, (_, index) => index + 1);
  expect(medianInterval(upTo(10))).toEqual({ value: 5.5, low: 2, high: 9 });
  expect(medianInterval(upTo(100))).toEqual({ value: 50.5, low: 40, high: 61 });
  expect(medianInterval(upTo(10_000))).toMatchObject({ low: 4902, high: 5099 });
});

it('gives one value no bounds, and equal values no width', () => {
  expect(meanInterval([2])).toEqual({ value: 2, low: -Infinity, high: Infinity });
  expect(meanInterval([0.1, 0.1, 0.1])).toEqual(exactly(0.1));
});

it('interpolates quantiles, also beside infinite values', () => {
  expect(quantile([1, 2, 4], 0.75)).toBe(3);
  expect(quantile([1, 2, Infinity], 0.5)).toBe(2);
  expect(quantile([1, Infinity, Infinity], 0.75)).toBe(Infinity);
});
