import { tenTo } from '../../../src-shared/figures/ticks.ts';
import { costToReach, firstAtOrBelow } from '../../../src-shared/sweeps/cost.ts';
import type { Sample } from '../samples.ts';
import { exactly, quantile, type Observation } from '../statistics.ts';

/** This far below its start, a trace is rounding noise. */
const NOISE = 1e-13;

/** A run that ends short of the tolerance is censored: all that is known is that it needs more than it had. */
export function costOf({ values, x, ending }: Sample, tolerance: number): Observation {
  if (ending === 'diverged') return exactly(Infinity);
  const cost = costToReach(values, tolerance, (point) => x[point]);
  return cost < Infinity ? exactly(cost) : { value: Infinity, low: x[values.length - 1], high: Infinity };
}

export function finalOf({ values, ending }: Sample): number {
  return ending === 'diverged' ? Infinity : values[values.length - 1];
}

/** Decades gained for each unit of x: the least-squares slope over the last half of the descent. */
export function lateRate({ values, x, ending }: Sample): number {
  if (ending === 'diverged') return -Infinity;
  const floor = firstAtOrBelow(values, NOISE * values[0]);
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

function lowestOf({ values, ending }: Sample): number {
  if (ending === 'diverged') return Infinity;
  let lowest = Infinity;
  for (let point = 0; point < values.length; point++) if (values[point] < lowest) lowest = values[point];
  return lowest;
}

/** The level that nine runs in ten get down to. */
function levelOf(samples: Sample[]): number {
  return quantile(Float64Array.from(samples, lowestOf).sort(), 0.9);
}

/**
 * The smallest power of ten that all contenders reach, so that they can be compared. A contender gains at least half
 * as many decades as the best series. When they gain less than a decade, two digits stand in for the power of ten.
 */
export function defaultTolerance(series: Sample[][]): number {
  const start = series[0][0].values[0] || 1;
  const levels = series.map((samples) => Math.min(start, Math.max(levelOf(samples), 10 * NOISE * start)));
  const best = levels.reduce((least, level) => Math.min(least, level));
  if (best === start) return tenTo(Math.floor(Math.log10(start)) - 1);
  const worst = levels.reduce(
    (most, level) => (level <= Math.sqrt(best * start) ? Math.max(most, level) : most),
    best,
  );
  const exponent = Math.ceil(Math.log10(worst));
  if (tenTo(exponent) <= start / 10) return tenTo(exponent);
  return Number(`${Math.ceil(worst / tenTo(exponent - 2))}e${exponent - 2}`);
}
