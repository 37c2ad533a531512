// How a series did against a tolerance, and how two series differ. The ranking and the tuner both judge by this.
import type { Estimate } from '../../../src-shared/figures/ranking.ts';
import { tenTo } from '../../../src-shared/figures/ticks.ts';
import { costToReach, firstAtOrBelow, ROUNDING_LEVEL } from '../../../src-shared/sweeps/cost.ts';
import type { Sample } from '../samples.ts';
import {
  censoredMedian,
  exactly,
  medianInterval,
  quantile,
  ratioOf,
  type Interval,
  type Observation,
} from '../statistics.ts';
import { fallTogether, trendOf } from '../trend.ts';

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

/** What most runs are doing when they end. A run that stopped at the sweep's tolerance counts as falling. */
export function trendOfMost(samples: Sample[]): 'falling' | 'stalled' | 'growing' {
  const trends = samples.map(({ values, ending }) =>
    ending === 'diverged' ? 'growing' : ending === 'stopped' ? 'falling' : trendOf(values),
  );
  const shareOf = (kind: string): number => trends.filter((trend) => trend === kind).length / trends.length;
  if (shareOf('growing') > 0.5) return 'growing';
  if (shareOf('falling') >= 0.5) return 'falling';
  const noisy = samples.filter((_, at) => trends[at] === 'wandering' || trends[at] === 'falling');
  return 2 * noisy.length > samples.length && fallTogether(noisy.map(({ values }) => values))
    ? 'falling'
    : 'stalled';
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
 * The smallest power of ten that is reached by every series that gains at least half as many decades as the best one.
 * It is at most a tenth of the start, even if nothing gets there, unless it `mayLoosen` to a number with two digits.
 * If no series is still falling, the tolerance lies below them all, so that a series does not win by stalling first.
 */
export function defaultTolerance(series: Sample[][], mayLoosen: boolean): number {
  const start = series[0][0].values[0] || 1;
  const levels = series.map((samples) => Math.min(start, levelOf(samples)));
  const best = levels.reduce((least, level) => Math.min(least, level));
  if (best === start || series.every((samples) => trendOfMost(samples) !== 'falling'))
    return tenTo(Math.floor(Math.log10(best)) - 1);
  const worst = levels.reduce(
    (most, level) => (level <= Math.sqrt(best * start) ? Math.max(most, level) : most),
    best,
  );
  const exponent = Math.ceil(Math.log10(worst));
  if (tenTo(exponent) <= start / 10) return tenTo(exponent);
  if (!mayLoosen) return tenTo(Math.floor(Math.log10(start / 10)));
  return Number(`${Math.ceil(worst / tenTo(exponent - 2))}e${exponent - 2}`);
}

/** Paired seeds can prove a difference far too small to matter. */
const NEGLIGIBLE = 0.02;

/** What the runs of one series achieved against a tolerance. */
export interface Performance {
  samples: Sample[];
  /** By seed. */
  costs: Map<number, Observation>;
  cost: Interval;
  final: Interval;
  /** Counts of runs. `touched` counts those that got below the tolerance but did not stay there. */
  reached: number;
  touched: number;
  diverged: number;
  /** What most of its runs do. `falling` runs end above the tolerance, but more epochs could get them there. */
  outcome: 'reached' | 'falling' | 'stalled' | 'growing' | 'diverged';
  /** The cost from one trace point to the next. */
  spacing: number;
}

/** A run that ends short of the tolerance is censored: all that is known is that it needs more than it had. */
function costOf({ values, x, ending }: Sample, tolerance: number): Observation {
  if (ending === 'diverged') return exactly(Infinity);
  const cost = costToReach(values, tolerance, (point) => x[point]);
  return cost < Infinity ? exactly(cost) : { value: Infinity, low: x[values.length - 1], high: Infinity };
}

export function performanceOf(samples: Sample[], tolerance: number): Performance {
  const costs = samples.map((sample) => costOf(sample, tolerance));
  const short = samples.filter((_, at) => costs[at].value === Infinity);
  const [cost, final] = [censoredMedian(costs), medianOf(samples.map(finalOf))];
  const [{ x, values }] = samples;
  return {
    samples,
    costs: new Map(samples.map(({ seed }, at) => [seed, costs[at]])),
    cost,
    final,
    reached: samples.length - short.length,
    touched: short.filter((sample) => firstAtOrBelow(sample.values, tolerance) >= 0).length,
    diverged: samples.filter(({ ending }) => ending === 'diverged').length,
    outcome: final.value === Infinity ? 'diverged' : cost.value < Infinity ? 'reached' : trendOfMost(samples),
    spacing: (x[values.length - 1] - x[0]) / (values.length - 1) || 0,
  };
}

/** How many times the cost of another series, with the number of seeds that the two share. */
export interface Slowdown extends Interval {
  pairs: number;
}

/** The median over shared seeds of the ratio of costs. If neither series depends on the seed, one ratio is exact. */
export function slowdownOf(rival: Performance, best: Performance): Slowdown {
  const ratios = [...rival.costs].flatMap(([seed, cost]) => {
    const other = best.costs.get(seed);
    return other ? [ratioOf(cost, other)] : [];
  });
  const isExact = ratios.length > 0 && rival.samples[0].isExact && best.samples[0].isExact;
  return { ...(isExact ? ratios[0] : censoredMedian(ratios)), pairs: ratios.length };
}

/**
 * How a series' cost compares with another's. `undecided` has too few shared seeds for an interval. The rest are ties:
 * - `tied`: the interval of the ratio holds 1.
 * - `negligible`: the costs are within 2%.
 * - `coarse`: they are less than one trace point apart. Finer tracing moves a noisy run's crossing by that much.
 */
export type Difference = 'slower' | 'sooner' | 'undecided' | 'tied' | 'negligible' | 'coarse';

export function differenceOf(rival: Performance, best: Performance): Difference {
  const { value, low, high, pairs } = slowdownOf(rival, best);
  if (low === -Infinity || !pairs) return 'undecided';
  if (low > 1 - NEGLIGIBLE && high < 1 + NEGLIGIBLE) return 'negligible';
  if (low <= 1 && high >= 1) return 'tied';
  if (Math.abs(value - 1) < NEGLIGIBLE) return 'negligible';
  const gap = Math.abs(value - 1) * best.cost.value;
  if (gap < Math.max(rival.spacing, best.spacing)) return 'coarse';
  return low > 1 ? 'slower' : 'sooner';
}

export const isTie = (difference: Difference): boolean =>
  ['tied', 'negligible', 'coarse'].includes(difference);

/** Those that reach the tolerance and never diverge come first, and those that grow or diverge last. */
function tierOf({ outcome, diverged }: Performance): number {
  if (outcome === 'reached') return diverged ? 1 : 0;
  return outcome === 'diverged' ? 4 : outcome === 'growing' ? 3 : 2;
}

/** The work that the median run did. */
export const spentBy = ({ samples }: Performance): number =>
  medianOf(samples.map(({ x, values }) => x[values.length - 1])).value;

/** Whether a series is still falling, and its runs ended before they had done the work that the best one needed. */
export const isCutOff = (one: Performance, best: Performance): boolean =>
  one.outcome === 'falling' && spentBy(one) < best.cost.value;

/** The most work that all the series that end short of the tolerance have done. */
export function commonWork(all: Performance[]): number {
  return all.reduce((least, one) => (tierOf(one) === 2 ? Math.min(least, spentBy(one)) : least), Infinity);
}

/** The median value after so much work, interpolated on the log scale. */
export function levelAfter({ samples }: Performance, work: number): number {
  const levels = samples.map((sample) => {
    const { x, values } = sample;
    const point = x.subarray(0, values.length).findIndex((position) => position > work);
    if (point < 1 || sample.ending === 'diverged') return finalOf(sample);
    const share = (work - x[point - 1]) / (x[point] - x[point - 1]);
    return values[point - 1] ** (1 - share) * values[point] ** share;
  });
  return medianOf(levels).value;
}

/** Series that end short of the tolerance are ordered by where they are after equal work. */
function byMerit<Item extends Performance>(items: Item[]): Item[] {
  const work = commonWork(items);
  return items
    .map((one) => ({ one, level: tierOf(one) === 2 ? levelAfter(one, work) : one.final.value }))
    .sort(
      (a, b) =>
        tierOf(a.one) - tierOf(b.one) ||
        a.one.cost.value - b.one.cost.value ||
        a.level - b.level ||
        a.one.diverged - b.one.diverged,
    )
    .map(({ one }) => one);
}

/**
 * Best first. A series with fewer seeds than another, such as one that the tuner dropped, may just have had the
 * easy ones, so it leads only if it is also ahead on the seeds that the two share.
 */
export function rank<Item extends Performance>(items: Item[]): Item[] {
  const sorted = byMerit(items);
  const isBeaten = (one: Item): boolean =>
    sorted.some(
      (other) => other.costs.size > one.costs.size && tierOf(other) === 0 && slowdownOf(one, other).value > 1,
    );
  const best = sorted.find((one) => tierOf(one) === 0 && !isBeaten(one)) ?? sorted[0];
  return [best, ...sorted.filter((one) => one !== best)];
}
