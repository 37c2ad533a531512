// How a series did against a tolerance, and how two series stand to each other. The tuner judges by this too.
import { costToReach, firstAtOrBelow } from '../../../src-shared/sweeps/cost.ts';
import type { Sample } from '../samples.ts';
import { censoredMedian, exactly, ratioOf, type Interval, type Observation } from '../statistics.ts';
import { finalOf, medianOf, trendOfMost } from './measures.ts';

/** Paired seeds can prove a difference far too small to matter. */
const NEGLIGIBLE = 0.01;

export interface Showing {
  samples: Sample[];
  /** By seed. */
  costs: Map<number, Observation>;
  cost: Interval;
  final: Interval;
  /** Counts of runs. One that `touched` the tolerance did not stay down. */
  reached: number;
  touched: number;
  diverged: number;
  /** What most of its runs come to. `short` is still falling when it ends. */
  fate: 'reached' | 'short' | 'stalled' | 'growing' | 'diverged';
  /** The cost from one trace point to the next. */
  spacing: number;
}

/** A run that ends short of the tolerance is censored: all that is known is that it needs more than it had. */
function costOf({ values, x, ending }: Sample, tolerance: number): Observation {
  if (ending === 'diverged') return exactly(Infinity);
  const cost = costToReach(values, tolerance, (point) => x[point]);
  return cost < Infinity ? exactly(cost) : { value: Infinity, low: x[values.length - 1], high: Infinity };
}

export function showingOf(samples: Sample[], tolerance: number): Showing {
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
    fate: final.value === Infinity ? 'diverged' : cost.value < Infinity ? 'reached' : trendOfMost(samples),
    spacing: (x[values.length - 1] - x[0]) / (values.length - 1) || 0,
  };
}

/** How many times the cost of another series, with the number of seeds that the two share. */
export interface Slowdown extends Interval {
  pairs: number;
}

/** The median over shared seeds of the ratio of costs. */
export function slowdownOf(rival: Showing, best: Showing): Slowdown {
  const ratios = [...rival.costs].flatMap(([seed, cost]) => {
    const other = best.costs.get(seed);
    return other ? [ratioOf(cost, other)] : [];
  });
  return { ...censoredMedian(ratios), pairs: ratios.length };
}

/**
 * The last three are ties: the interval holds 1; the two are within 1%; or they are less than a trace point apart, which
 * is how far a noisy trace's crossing moves when it is sampled more finely. `undecided` has no interval.
 */
export type Standing = 'slower' | 'sooner' | 'undecided' | 'tied' | 'negligible' | 'coarse';

export function standingOf(rival: Showing, best: Showing): Standing {
  const { value, low, high, pairs } = slowdownOf(rival, best);
  if (low === -Infinity || !pairs) return 'undecided';
  if (low > 1 - NEGLIGIBLE && high < 1 + NEGLIGIBLE) return 'negligible';
  if (low <= 1 && high >= 1) return 'tied';
  const gap = Math.abs(value - 1) * best.cost.value;
  if (gap < Math.max(rival.spacing, best.spacing)) return 'coarse';
  return low > 1 ? 'slower' : 'sooner';
}

export const isTie = (standing: Standing): boolean => ['tied', 'negligible', 'coarse'].includes(standing);

/** Those that reach the tolerance and never diverge come first, and those that grow or diverge last. */
function tierOf({ fate, diverged }: Showing): number {
  if (fate === 'reached') return diverged ? 1 : 0;
  return fate === 'diverged' ? 4 : fate === 'growing' ? 3 : 2;
}

function byMerit(a: Showing, b: Showing): number {
  return (
    tierOf(a) - tierOf(b) ||
    a.cost.value - b.cost.value ||
    a.final.value - b.final.value ||
    a.diverged - b.diverged
  );
}

/**
 * Best first. A series with fewer seeds than another, such as one that the tuner dropped, may just have had the
 * easy ones, so it leads only if it is also ahead on the seeds that the two share.
 */
export function rank<Item extends Showing>(items: Item[]): Item[] {
  const sorted = items.toSorted(byMerit);
  const isOutrun = (one: Item): boolean =>
    sorted.some(
      (other) => other.costs.size > one.costs.size && tierOf(other) === 0 && slowdownOf(one, other).value > 1,
    );
  const best = sorted.find((one) => tierOf(one) === 0 && !isOutrun(one)) ?? sorted[0];
  return [best, ...sorted.filter((one) => one !== best)];
}
