import { meanInterval, quantile } from './statistics.ts';

/**
 * What a trace does late in its run. `flat` hardly moves; `wandering` moves, but gets nowhere. A trace that is too
 * short to tell, or that has fallen as far as rounding may allow, is `falling`.
 */
export type Trend = 'falling' | 'flat' | 'wandering' | 'growing';

const FEWEST_POINTS = 12;
const MOST_SAMPLED = 48;
const SOLVED = 1e-9;

/** Evenly spread values from one quarter of the trace, sorted. */
function quarterOf(values: Float64Array, quarter: number): Float64Array {
  const [start, end] = [quarter - 1, quarter].map((part) => Math.round((part * values.length) / 4));
  const count = Math.min(end - start, MOST_SAMPLED);
  const sampled = new Float64Array(count);
  for (let at = 0; at < count; at++) sampled[at] = values[start + Math.floor((at * (end - start)) / count)];
  return sampled.sort();
}

export function trendOf(values: Float64Array): Trend {
  const [first, last] = [values[0], values[values.length - 1]];
  if (values.length < FEWEST_POINTS) return last > 1000 * first && first > 0 ? 'growing' : 'falling';
  const [second, third, fourth] = [2, 3, 4].map((quarter) => quarterOf(values, quarter));
  const late = quantile(fourth, 0.5);
  if (late <= SOLVED * first || late === 0) return 'falling';
  const isRising = fourth[0] > quantile(second, 1) || late > 10 * quantile(second, 0.5);
  if (isRising && last > 1.01 * first) return 'growing';
  const earlier = quantile(third, 0.5);
  if (quantile(fourth, 1) < 1.01 * fourth[0] && earlier < 1.03 * late) {
    // A slow but steady descent makes a quarter of its gain in each quarter.
    return late < first && Math.log(earlier / late) > 0.05 * Math.log(first / late) ? 'falling' : 'flat';
  }
  // A short trace gets the benefit of the doubt.
  const upper = quantile(fourth, fourth.length < FEWEST_POINTS ? 0.5 : 0.75);
  return upper < quantile(second, 0.1) ? 'falling' : 'wandering';
}

/** A fall by this factor, from the second quarter of the runs to the last, is not a stall. */
const SLOWEST_FALL = 1.05;

/** Whether traces fall when taken together. Noise can hide a slow descent in each single one, as it does for SGD with decay. */
export function fallTogether(traces: Float64Array[]): boolean {
  const gains = traces.flatMap((values) => {
    const count = Math.min(FEWEST_POINTS, values.length >> 2);
    return Array.from({ length: count }, (_, at) => {
      const point = Math.floor((values.length / 4) * (1 + at / count));
      return Math.log(values[point] / values[point + (values.length >> 1)]);
    });
  });
  return meanInterval(gains).low > Math.log(SLOWEST_FALL);
}
