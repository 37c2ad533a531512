// The words for one series against another, in the ranking's sentence and the tuner's.
import type { XUnit } from '../../../src-shared/figures/comparison.ts';
import { UNIT_LABELS } from '../../../src-shared/figures/labels.ts';
import type { Finding } from '../../../src-shared/figures/offers.ts';
import { PROOF } from '../../../src-shared/sweeps/cost.ts';
import { countOf, formatNumber } from '../../../src-shared/text/numbers.ts';
import { trendOf } from '../trend.ts';
import { slowdownOf, standingOf, type Showing, type Standing } from './showing.ts';

/** "14 epochs", "1 epoch". */
export function formatCost(cost: number, unit: XUnit, digits = unit === 'epochs' ? 2 : 3): string {
  const amount = formatNumber(cost, digits);
  return `${amount} ${amount === '1' ? UNIT_LABELS[unit].replace(/(?<=pass)es|s$/, '') : UNIT_LABELS[unit]}`;
}

/** With just enough digits to tell the numbers apart, and from 1. */
export function factors(values: number[]): string[] {
  const digitsNeeded = [2, 3].find(
    (digits) =>
      new Set([1, ...values].map((value) => formatNumber(value, digits))).size > new Set(values).size,
  );
  return values.map((value) => formatNumber(value, digitsNeeded ?? 4));
}

/** What a series does instead of reaching the tolerance, as a predicate. */
export function shortfallOf({ fate, touched, samples }: Showing): string {
  if (fate === 'diverged') return 'diverges';
  if (fate === 'growing') return 'keeps growing';
  if (2 * touched > samples.length) return 'touches it but does not stay down';
  return fate === 'stalled' ? 'stalls above it' : 'does not get there in time';
}

/** "1.8 times sooner than SAGA (1.7 to 2.1)"; empty unless the runs show a lead. */
export function leadOver(rival: Showing, name: string, best: Showing): string {
  const { value, low, high, pairs } = slowdownOf(rival, best);
  if (pairs === 1 && value > 1 && value < Infinity)
    return `on one seed ${factors([value])[0]} times sooner than ${name}`;
  if (standingOf(rival, best) !== 'slower' || low === Infinity) return '';
  if (value === Infinity) return `at least ${factors([low])[0]} times sooner than ${name}`;
  const [middle, least, most] = factors([value, low, high]);
  return `${middle} times sooner than ${name} (${least} ${high < Infinity ? `to ${most}` : 'or more'})`;
}

/** Why the runs do not show the best series to be sooner than those named. */
export const DOUBTS: Partial<Record<Standing, (names: string) => Finding>> = {
  tied: (names) => ({ text: `The seeds cannot tell it from ${names}.` }),
  negligible: (names) => ({ text: `It is within 1% of ${names}.` }),
  coarse: (names) => ({ text: `It is less than one trace point from ${names}.`, offer: 'more-points' }),
  undecided: (names) => ({ text: `There are too few shared seeds to tell it from ${names}.` }),
};

/** Whether most of its runs were stopped at a first point under the tolerance that may only have been a dip. */
export function isUnproven({ samples }: Showing, pointsPerEpoch: number): boolean {
  const soon = PROOF.epochs * pointsPerEpoch + 1;
  const doubtful = samples.filter(
    ({ ending, values }) =>
      ending === 'stopped' && (values.length <= soon || trendOf(values) === 'wandering'),
  );
  return 2 * doubtful.length >= samples.length;
}

/** The runs of the best series that did not get there. */
export function missesOf({ samples, reached, diverged }: Showing): Finding[] {
  const runs = countOf(samples.length, 'run');
  if (diverged) return [{ text: `${diverged} of its ${runs} diverged. Try a smaller step.` }];
  const missed = samples.length - reached;
  return missed ? [{ text: `${missed} of its ${runs} did not get there.`, offer: 'more-epochs' }] : [];
}
