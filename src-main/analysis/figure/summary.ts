import type { Comparison } from '../../../src-shared/figures/comparison.ts';
import { valueAt, type Sample } from '../samples.ts';
import {
  geometricInterval,
  meanInterval,
  medianInterval,
  positiveMeanInterval,
  quantile,
  type Interval,
} from '../statistics.ts';

export type Statistic = Pick<Comparison, 'centre' | 'band'>;

export const BAND_QUANTILES = [0.1, 0.9];

/** With two runs the band is 25 standard errors wide, and fills the figure. */
export const FEWEST_FOR_CONFIDENCE = 3;

/** A log-normal's mean is this many times its median at σ = 1, where ten seeds' interval covers about 88%. */
const SKEW = 1.65;

function centreOf(values: Float64Array, centre: Statistic['centre'], isSigned: boolean): Interval {
  if (centre === 'median') return medianInterval(values);
  if (centre === 'geometric') return geometricInterval(values);
  return isSigned ? meanInterval(values) : positiveMeanInterval(values);
}

/** The centre of the runs at each of the given trace points, and their band. */
export function summarise(samples: Sample[], points: number[], { centre, band }: Statistic): Interval[] {
  const scratch = new Float64Array(samples.length);
  return points.map((point) => {
    let count = 0;
    let isSigned = false;
    for (const sample of samples) {
      const value = valueAt(sample, point);
      if (!Number.isNaN(value)) scratch[count++] = value;
      isSigned ||= value < 0;
    }
    const values = scratch.subarray(0, count);
    if (centre === 'median' || band === 'quantile') values.sort();
    const { value, low, high } = centreOf(values, centre, isSigned);
    if (band === 'confidence' && count >= FEWEST_FOR_CONFIDENCE && Number.isFinite(value))
      return { value, low, high };
    if (band !== 'quantile' || count < 2) return { value, low: NaN, high: NaN };
    return { value, low: quantile(values, BAND_QUANTILES[0]), high: quantile(values, BAND_QUANTILES[1]) };
  });
}

/**
 * Whether a few seeds dominate the mean, somewhere along the runs. Its interval then covers less than it says: the
 * rarer seeds that would widen it are mostly not in the sample.
 */
export function isHeavyTailed(samples: Sample[]): boolean {
  const points = samples.reduce((least, { values }) => Math.min(least, values.length), Infinity);
  if (samples.length < FEWEST_FOR_CONFIDENCE) return false;
  return [0.25, 0.5, 0.75, 1].some((share) => {
    const values = Float64Array.from(
      samples,
      ({ values }) => values[Math.floor(share * (points - 1))],
    ).sort();
    return values[0] > 0 && meanInterval(values).value > SKEW * quantile(values, 0.5);
  });
}

/** The mean at every point, which is cheap, and shows where the peaks of any centre are. */
export function outlineOf(samples: Sample[], points: number): Float64Array {
  const [sums, counts] = [new Float64Array(points), new Float64Array(points)];
  for (const { values } of samples) {
    for (let point = 0; point < Math.min(points, values.length); point++) {
      sums[point] += values[point];
      counts[point]++;
    }
  }
  return sums.map((sum, point) => sum / counts[point]);
}
