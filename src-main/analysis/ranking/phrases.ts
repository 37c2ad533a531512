// The phrases that the ranking's conclusion and the tuner's are both made of.
import type { XUnit } from '../../../src-shared/figures/comparison.ts';
import { SINGULAR_UNIT_LABELS, UNIT_LABELS } from '../../../src-shared/figures/labels.ts';
import type { Names } from '../../../src-shared/figures/names.ts';
import { offersOf, type Offer } from '../../../src-shared/figures/offers.ts';
import { PROOF } from '../../../src-shared/sweeps/cost.ts';
import { countOf, formatNumber } from '../../../src-shared/text/numbers.ts';
import {
  formula,
  joinText,
  numberText,
  plainText,
  rich,
  type RichText,
} from '../../../src-shared/text/rich-text.ts';
import { trendOf } from '../trend.ts';
import { differenceOf, slowdownOf, type Difference, type Performance } from './performance.ts';

/** One sentence of a conclusion, and what would settle the doubt that it raises. */
export interface Statement {
  text: RichText;
  offer?: Offer;
}

export const sentenceOf = (statements: Statement[]): RichText =>
  joinText(
    statements.map(({ text }) => text),
    ' ',
  );

export const offersIn = (statements: Statement[]): Offer[] =>
  offersOf(statements.map(({ text, offer }) => ({ text: plainText(text), offer })));

/** A series in a sentence: "SAGA at λ = 1/L in “mushrooms”". */
export function namePhrase([series, step, experiment]: Names): RichText {
  return joinText(
    [series.short, step && rich`at ${step.label}`, experiment && rich`in “${experiment.label}”`],
    ' ',
  );
}

/** 0.001 is written like the smaller powers of ten, which most tolerances are. */
export const toleranceText = (tolerance: number): RichText =>
  Number(tolerance.toPrecision(6)) === 1e-3 ? formula('1e-3', '10^{-3}') : numberText(tolerance, 6);

/** "14 epochs", "1 epoch". */
export function costText(cost: number, unit: XUnit, digits = unit === 'epochs' ? 2 : 3): RichText {
  const labels = Number(cost.toPrecision(digits)) === 1 ? SINGULAR_UNIT_LABELS : UNIT_LABELS;
  return rich`${numberText(cost, digits)} ${labels[unit]}`;
}

/** With just enough digits to tell the numbers apart, and from 1. */
function factors(values: number[]): RichText[] {
  const digitsNeeded = [2, 3].find(
    (digits) =>
      new Set([1, ...values].map((value) => formatNumber(value, digits))).size > new Set(values).size,
  );
  return values.map((value) => numberText(value, digitsNeeded ?? 4));
}

/** What a series does instead of reaching the tolerance, as a predicate. */
export function shortfallOf({ outcome, touched, samples }: Performance): string {
  if (outcome === 'diverged') return 'diverges';
  if (outcome === 'growing') return 'keeps growing';
  if (2 * touched > samples.length) return 'touches it but does not stay down';
  return outcome === 'stalled' ? 'stalls above it' : 'does not get there in time';
}

/** "1.8 times sooner than SAGA (1.7 to 2.1)"; empty unless the runs show a lead. */
export function leadOver(rival: Performance, name: RichText, best: Performance): RichText {
  const { value, low, high, pairs } = slowdownOf(rival, best);
  if (pairs === 1 && value > 1 && value < Infinity)
    return rich`on one seed ${factors([value])[0]} times sooner than ${name}`;
  if (differenceOf(rival, best) !== 'slower' || low === Infinity) return '';
  if (value === Infinity) return rich`at least ${factors([low])[0]} times sooner than ${name}`;
  const [middle, least, most] = factors([value, low, high]);
  return rich`${middle} times sooner than ${name} (${least} ${high < Infinity ? rich`to ${most}` : 'or more'})`;
}

/** Why the runs do not show the best series to be sooner than those named. */
export const DOUBTS: Partial<Record<Difference, (names: RichText) => Statement>> = {
  tied: (names) => ({ text: rich`The seeds cannot tell it from ${names}.` }),
  negligible: (names) => ({ text: rich`It is within 1% of ${names}.` }),
  coarse: (names) => ({ text: rich`It is less than one trace point from ${names}.`, offer: 'more-points' }),
  undecided: (names) => ({ text: rich`There are too few shared seeds to tell it from ${names}.` }),
};

/** Whether most runs of a series were stopped at the tolerance so early, or in such noise, that it may have been a dip. */
export function isUnproven({ samples }: Performance, pointsPerEpoch: number): boolean {
  const soon = PROOF.epochs * pointsPerEpoch + 1;
  const doubtful = samples.filter(
    ({ ending, values }) =>
      ending === 'stopped' && (values.length <= soon || trendOf(values) === 'wandering'),
  );
  return 2 * doubtful.length >= samples.length;
}

/** The runs of the best series that did not get there. */
export function missesOf({ samples, reached, diverged }: Performance): Statement[] {
  const runs = countOf(samples.length, 'run');
  if (diverged) return [{ text: `${diverged} of its ${runs} diverged. Try a smaller step.` }];
  const missed = samples.length - reached;
  return missed ? [{ text: `${missed} of its ${runs} did not get there.`, offer: 'more-epochs' }] : [];
}
