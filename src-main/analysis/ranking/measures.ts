import type { Estimate } from '../../../src-shared/figures/ranking.ts';
import { tenTo } from '../../../src-shared/figures/ticks.ts';
import { firstAtOrBelow, ROUNDING_LEVEL } from '../../../src-shared/sweeps/cost.ts';
import type { Sample } from '../samples.ts';
import { medianInterval, quantile, type Interval } from '../statistics.ts';
import { trendOf } from '../trend.ts';

export function estimateOf({ value, low, high }: Interval): Estimate | null {
  const finite = (end: number): number | null => (Number.isFinite(end) ? end : null);
  return Number.isFinite(value) ? { value, low: finite(low), high: finite(high) } : null;
}

export function medianOf(values: number[]): Interval {
  return medianInterval(Float64Array.from(values.filter((value) => !Number.isNaN(value))).sort());
}

export function finalOf({ values, ending }: Sample): number {
  return ending === 'diverged' ? Infinity : values[values.length - 1];
}

/** What most runs are doing when they end. One that stopped at the sweep's tolerance was on its way. */
export function trendOfMost(samples: Sample[]): 'short' | 'stalled' | 'growing' {
  const trends = samples.map(({ values, ending }) =>
    ending === 'diverged' ? 'growing' : ending === 'stopped' ? 'falling' : trendOf(values),
  );
  const shareOf = (kind: string): number => trends.filter((trend) => trend === kind).length / trends.length;
  if (shareOf('growing') > 0.5) return 'growing';
  return shareOf('falling') < 0.5 ? 'stalled' : 'short';
}

/** Decades gained for each unit of x: the least-squares slope over the last half of the descent. */
export function lateRate({ values, x, ending }: Sample): number {
  if (ending === 'diverged') return -Infinity;
  const floor = firstAtOrBelow(values, (ROUNDING_LEVEL / 10) * values[0]);
  const end = floor < 0 ? values.length : floor;
  const start = Math.floor((end - 1) / 2);
  let middle = 0;
  for (let point = start; point < end; point++) middle += x[point] / (end - start);
  let [products, squares] = [0, 0];
  for (let point = start; point < end; point++) {
    products -= (x[point] - middle) * Math.log10(values[point] / values[start]);
    squares += (x[point] - middle) ** 2;
  }
  return products / squares;
}

/** The level at which nine runs in ten end, between the start and rounding level. */
export function levelOf(samples: Sample[]): number {
  const start = samples[0].values[0] || 1;
  const level = quantile(Float64Array.from(samples, finalOf).sort(), 0.9);
  return Math.min(start, Math.max(level, ROUNDING_LEVEL * start));
}

/**
 * The smallest power of ten that all contenders reach, so that they can be compared. A contender gains at least half
 * as many decades as the best series. When they gain less than a decade, two digits stand in for the power of ten.
 * When no series is still falling, it lies below them all: the first to stall has won nothing.
 */
export function defaultTolerance(series: Sample[][]): number {
  const start = series[0][0].values[0] || 1;
  const levels = series.map((samples) => Math.min(start, levelOf(samples)));
  const best = levels.reduce((least, level) => Math.min(least, level));
  if (best === start || series.every((samples) => trendOfMost(samples) !== 'short'))
    return tenTo(Math.floor(Math.log10(best)) - 1);
  const worst = levels.reduce(
    (most, level) => (level <= Math.sqrt(best * start) ? Math.max(most, level) : most),
    best,
  );
  const exponent = Math.ceil(Math.log10(worst));
  if (tenTo(exponent) <= start / 10) return tenTo(exponent);
  return Number(`${Math.ceil(worst / tenTo(exponent - 2))}e${exponent - 2}`);
}
