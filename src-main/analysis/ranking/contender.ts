import type { LabelParts, Member } from '../members.ts';
import type { Sample } from '../samples.ts';
import { censoredMedian, medianInterval, ratioOf, type Interval, type Observation } from '../statistics.ts';
import { costOf, finalOf, lateRate } from './measures.ts';

/** A series, measured against a tolerance. */
export interface Contender {
  member: Member;
  label: LabelParts;
  /** By seed. */
  costs: Map<number, Observation>;
  reached: number;
  diverged: number;
  cost: Interval;
  final: Interval;
  rate: Interval;
}

/** How many times the cost of another series, with the number of seeds that the two share. */
export interface Slowdown extends Interval {
  pairs: number;
}

function medianOf(values: number[]): Interval {
  return medianInterval(Float64Array.from(values.filter((value) => !Number.isNaN(value))).sort());
}

/** `byEpoch` holds the same runs as `samples`, with epochs for x. */
export function contenderOf(
  {
    member,
    label,
    samples,
    byEpoch,
  }: { member: Member; label: LabelParts; samples: Sample[]; byEpoch: Sample[] },
  tolerance: number,
): Contender {
  const costs = samples.map((sample) => costOf(sample, tolerance));
  return {
    member,
    label,
    costs: new Map(samples.map(({ seed }, index) => [seed, costs[index]])),
    reached: costs.filter(({ value }) => value < Infinity).length,
    diverged: samples.filter(({ ending }) => ending === 'diverged').length,
    cost: censoredMedian(costs),
    final: medianOf(samples.map(finalOf)),
    rate: medianOf(byEpoch.map(lateRate)),
  };
}

/** The median over shared seeds of the ratio of costs. */
export function slowdownOf(slower: Contender, faster: Contender): Slowdown {
  const ratios = [...slower.costs].flatMap(([seed, cost]) => {
    const other = faster.costs.get(seed);
    return other ? [ratioOf(cost, other)] : [];
  });
  return { ...censoredMedian(ratios), pairs: ratios.length };
}

/** Whether the interval leaves out 1. */
export function isSlower({ low }: Slowdown): boolean {
  return low > 1;
}

/** How a series that reaches the tolerance stands to the best. */
export function standingOf(contender: Contender, best: Contender): 'slower' | 'tied' | 'undecided' {
  const slowdown = slowdownOf(contender, best);
  return isSlower(slowdown) ? 'slower' : slowdown.low > -Infinity ? 'tied' : 'undecided';
}

function byMerit(a: Contender, b: Contender): number {
  return a.cost.value - b.cost.value || a.final.value - b.final.value || a.diverged - b.diverged;
}

/**
 * Best first. A series with fewer seeds than another, such as one that the tuner dropped, may just have had the
 * easy ones, so it leads only if it is also ahead on the seeds that the two share.
 */
export function rank(contenders: Contender[]): Contender[] {
  const sorted = contenders.toSorted(byMerit);
  const isOutrun = (one: Contender): boolean =>
    sorted.some(
      (other) =>
        other.costs.size > one.costs.size && other.cost.value < Infinity && slowdownOf(one, other).value > 1,
    );
  const best = sorted.find((one) => !isOutrun(one)) ?? sorted[0];
  return [best, ...sorted.filter((one) => one !== best)];
}
