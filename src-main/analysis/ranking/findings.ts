// The phrases and sentences that the ranking's conclusion and a race's are both made of.
import type { BuiltInMetric, XUnit } from '../../../src-shared/figures/comparison.ts';
import { METRIC_TEXTS, SINGULAR_UNIT_LABELS, UNIT_LABELS } from '../../../src-shared/figures/labels.ts';
import type { Names } from '../../../src-shared/figures/names.ts';
import { takesStep, type Method } from '../../../src-shared/methods/methods.ts';
import { PROOF } from '../../../src-shared/sweeps/cost.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import { REMEDIES } from '../../../src-shared/sweeps/remedies.ts';
import type { Remedy } from '../../../src-shared/text/messages.ts';
import { countOf, formatNumber } from '../../../src-shared/text/numbers.ts';
import {
  formula,
  joinFormulas,
  joinText,
  numberFormula,
  numberText,
  rich,
  type RichText,
} from '../../../src-shared/text/rich-text.ts';
import { trendOf } from '../trend.ts';
import { differenceOf, slowdownOf, type Difference, type Performance } from './performance.ts';

/** One sentence of a conclusion, and what would settle the doubt that it raises. */
export interface Finding {
  text: RichText;
  offer?: Remedy;
  /** Set on a caveat that a reader must not miss. */
  isWeighty?: boolean;
}

/** A series reaches the goal when its metric falls to the tolerance and stays there. */
export interface Goal {
  metric: BuiltInMetric;
  tolerance: number;
}

/** The clause as a sentence; no finding without a clause. */
export const stating = (clause?: RichText, rest: Omit<Finding, 'text'> = {}): Finding[] =>
  clause ? [{ text: rich`${clause}.`, ...rest }] : [];

export const sentenceOf = (findings: Finding[]): RichText =>
  joinText(
    findings.map(({ text }) => text),
    ' ',
  );

/** Where the problem itself needs a change, other steps or more epochs will not do, so that offer stands alone. */
export function offersOf(findings: Finding[]): Remedy[] {
  const offers = [...new Set(findings.flatMap(({ offer }) => offer ?? []))];
  const basic = offers.find((offer) => REMEDIES[offer].problem ?? offer === 'compare');
  return basic ? [basic] : offers;
}

/** A series in a sentence: "SAGA at λ = 1/L in “mushrooms”". */
export function namePhrase([series, step, experiment]: Names): RichText {
  return joinText(
    [series.short, step && rich`at ${step.label}`, experiment && rich`in “${experiment.label}”`],
    ' ',
  );
}

/** 0.001 is written like the smaller powers of ten, which most tolerances are. */
export const toleranceText = (tolerance: number): RichText =>
  Number(tolerance.toPrecision(3)) === 1e-3 ? formula('1e-3', '10^{-3}') : numberText(tolerance);

/** "‖∇F(x)‖ ≤ 1e-6". */
export const goalText = ({ metric, tolerance }: Goal): RichText =>
  rich`${METRIC_TEXTS[metric]} ≤ ${toleranceText(tolerance)}`;

/** "‖∇F(x)‖ = 0.01". */
export const levelText = ({ metric }: Goal, level: number): RichText =>
  rich`${METRIC_TEXTS[metric]} = ${numberText(level)}`;

/** "14 epochs", "1 pass". */
export function costText(
  cost: number,
  unit: XUnit,
  digits = unit === 'epochs' || unit === 'passes' ? 2 : 3,
): RichText {
  const isOne = Number(cost.toPrecision(digits)) === 1;
  const label =
    unit === 'passes' ? (isOne ? 'pass' : unit) : (isOne ? SINGULAR_UNIT_LABELS : UNIT_LABELS)[unit];
  return rich`${numberText(cost, digits)} ${label}`;
}

/** The first cost of a conclusion also says what a pass is over: "18 passes over the data". */
export const fullCostText = (cost: number, unit: XUnit, digits?: number): RichText =>
  rich`${costText(cost, unit, digits)}${unit === 'passes' ? ' over the data' : ''}`;

/** "SAG, θ = 0.1n and 3 others". */
export function listText(names: RichText[], most = 3): RichText {
  const shown = names.slice(0, names.length > most + 1 ? most : undefined);
  const last = shown.length < names.length ? countOf(names.length - most, 'other') : shown.pop();
  return joinText([joinText(shown), last], ' and ');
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
  if (2 * touched > samples.length) return 'falls below the tolerance but does not stay there';
  return outcome === 'stalled'
    ? 'stalls above the tolerance'
    : 'does not reach the tolerance before its runs end';
}

/** "1.8× faster than SAGA (95% CI 1.7–2.1)"; empty unless the runs show a lead. */
export function leadOver(rival: Performance, name: RichText, best: Performance): RichText {
  const { value, low, high, pairs } = slowdownOf(rival, best);
  if (pairs === 1 && low === -Infinity && value > 1 && value < Infinity)
    return rich`${factors([value])[0]}× faster than ${name} on one seed`;
  if (differenceOf(rival, best) !== 'slower' || low === Infinity) return '';
  if (value === Infinity) return rich`at least ${factors([low])[0]}× faster than ${name}`;
  // Runs that do not depend on the seed are no sample, and have no confidence interval.
  if (high - low < 1e-12 * value) return rich`${factors([value])[0]}× faster than ${name} on every seed`;
  const [middle, least, most] = factors([value, low, high]);
  return rich`${middle}× faster than ${name} (95% CI ${least}${high < Infinity ? rich`–${most}` : ' or more'})`;
}

/** Why the runs do not show one of some series to be faster than the others, as a predicate of them all. */
export const TIES: Partial<Record<Difference, string>> = {
  tied: 'do not differ significantly',
  negligible: 'differ by less than 2%',
  coarse: 'differ by less than the interval between two recorded points',
  undecided: 'have too few seeds in common to be compared',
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

export const startsBelow = (tolerance: number): Finding => ({
  text: rich`The runs already meet the tolerance ${toleranceText(tolerance)} at their starting point. Choose a smaller tolerance.`,
});

/** The advice for runs that diverge or grow. There is none if no method of theirs has a step. */
export const smallerStep = (methods: Method[]): string =>
  methods.some(takesStep) ? 'Try a smaller step size.' : '';

/** The runs of the best series that did not reach the tolerance. */
export function missesOf(
  { samples, reached, diverged }: Performance,
  name: RichText,
  method: Method,
): Finding[] {
  const runs = rich`of the ${countOf(samples.length, 'run')} of ${name}`;
  if (diverged)
    return [
      { text: joinText([rich`${diverged} ${runs} diverged.`, smallerStep([method])], ' '), isWeighty: true },
    ];
  const missed = samples.length - reached;
  const text = rich`${missed} ${runs} did not reach the tolerance.`;
  return missed ? [{ text, offer: 'more-epochs', isWeighty: 10 * missed > samples.length }] : [];
}

/** No dataset with features of size 1 comes near this L. */
const LARGE_L = 1e4;

export function scaleFinding({ sweep: { problem }, facts }: Pick<Experiment, 'sweep' | 'facts'>): Finding[] {
  if (problem.kind !== 'linear') return [];
  const ofLoss = facts.L - Number(problem.l2) - (facts.penaltyFile?.smoothness ?? 0);
  if (ofLoss / (facts.lossFile?.smoothness ?? 1) < LARGE_L) return [];
  if (problem.scaleFeatures || problem.standardizeFeatures || problem.normalizeRows) return [];
  const text = rich`The features are not scaled, which slows the runs: the smoothness constant is ${joinFormulas(formula('L = '), numberFormula(facts.L, 2))}.`;
  return [{ text, offer: 'scale-features', isWeighty: true }];
}
