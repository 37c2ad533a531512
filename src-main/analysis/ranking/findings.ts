// The sentences that the ranking's conclusion and the tuner's are both made of.
import type { XUnit } from '../../../src-shared/figures/comparison.ts';
import { stepValue } from '../../../src-shared/figures/identity.ts';
import {
  SINGULAR_UNIT_LABELS,
  stepName,
  UNIT_LABELS,
  type StepName,
} from '../../../src-shared/figures/labels.ts';
import type { Names } from '../../../src-shared/figures/names.ts';
import type { Remedy } from '../../../src-shared/text/messages.ts';
import { methodId } from '../../../src-shared/methods/methods.ts';
import { PROOF } from '../../../src-shared/sweeps/cost.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import { parseStep } from '../../../src-shared/sweeps/expressions.ts';
import { candidateKey, stepsOf, type TunedStep } from '../../../src-shared/sweeps/plan.ts';
import { seriesKey, type SeriesSpec } from '../../../src-shared/sweeps/run.ts';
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
import { groupBy } from '../members.ts';
import { trendOf } from '../trend.ts';
import { differenceOf, slowdownOf, type Difference, type Performance } from './performance.ts';

/** One sentence of a conclusion, and what would settle the doubt that it raises. */
export interface Finding {
  text: RichText;
  offer?: Remedy;
}

export const sentenceOf = (findings: Finding[]): RichText =>
  joinText(
    findings.map(({ text }) => text),
    ' ',
  );

/** No step and no number of epochs makes up for the features' scale, so that offer stands alone. */
export function offersOf(findings: Finding[]): Remedy[] {
  const offers = [...new Set(findings.flatMap(({ offer }) => offer ?? []))];
  return offers.includes('scale-features') ? ['scale-features'] : offers;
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
export const DOUBTS: Partial<Record<Difference, (names: RichText) => Finding>> = {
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

export const startsBelow = (tolerance: number): Finding => ({
  text: rich`The runs start at or below ${toleranceText(tolerance)}. Choose a smaller tolerance.`,
});

/** The runs of the best series that did not get there. */
export function missesOf({ samples, reached, diverged }: Performance): Finding[] {
  const runs = countOf(samples.length, 'run');
  if (diverged) return [{ text: `${diverged} of its ${runs} diverged. Try a smaller step.` }];
  const missed = samples.length - reached;
  return missed ? [{ text: `${missed} of its ${runs} did not get there.`, offer: 'more-epochs' }] : [];
}

/** A series, and the sweep that it is from. */
export interface SeriesInSweep {
  series: SeriesSpec;
  experiment: Pick<Experiment, 'sweep' | 'facts'> & Partial<Pick<Experiment, 'id' | 'tunedSteps'>>;
}

/** The series of each experiment, method and θ, in the order given. */
function stepsByCandidate<Item extends SeriesInSweep>(items: Item[]): Item[][] {
  return [...groupBy(items, (one) => `${one.experiment.id} ${candidateKey(one.series)}`).values()];
}

/** The best step of each experiment, method and θ, given series that are ranked. */
export function bestSteps<Item extends SeriesInSweep>(ranked: Item[]): Item[] {
  return stepsByCandidate(ranked).map(([best]) => best);
}

/** No dataset with features of size 1 comes near this L. */
const LARGE_L = 1e4;

/** Best first. */
type Ranked = SeriesInSweep[];

export function stepOf({ series, experiment: { sweep, facts } }: SeriesInSweep, digits = 3): StepName {
  const written = sweep.methods.flatMap((method) => stepsOf(method, sweep));
  const isOverL = written.some((step) => parseStep(step)?.unit !== '1');
  return stepName(stepValue(series.step, facts.L, digits, isOverL));
}

function tuningOf({ series, experiment }: SeriesInSweep): TunedStep | undefined {
  return experiment.tunedSteps?.find((tuned) => seriesKey(tuned) === seriesKey(series));
}

const hasTuned = (steps: Ranked): boolean => steps.some(tuningOf);

export const areTuned = (ranked: Ranked): boolean => stepsByCandidate(ranked).every(hasTuned);

/** Which steps were compared. */
export function stepsFinding(ranked: Ranked): Finding {
  const candidates = stepsByCandidate(ranked);
  const [member] = ranked;
  const isAlone = candidates.length === 1;
  const isShared = ranked.every((other) => other.series.step === member.series.step);
  if (areTuned(ranked)) {
    const { tolerance, epochs } = member.experiment.sweep;
    const goal = tolerance ? rich`for ${toleranceText(tolerance)}` : `to get furthest in ${epochs} epochs`;
    const same = isShared ? rich`: ${stepOf(member).label}` : '';
    return { text: rich`${isAlone ? 'Its step was' : 'Each has its own step,'} tuned ${goal}${same}.` };
  }
  if (isShared) {
    const text = isAlone
      ? rich`It ran at ${stepOf(member).label}.`
      : rich`All share the step ${stepOf(member).label}, which may suit some better than others.`;
    return { text, offer: 'tune-steps' };
  }
  const counts = new Set(candidates.map(({ length }) => length));
  if (counts.has(1))
    return { text: 'The steps are those given, and not all are tuned.', offer: 'tune-steps' };
  const tried = counts.size === 1 ? `${[...counts][0]} steps` : 'steps';
  return { text: rich`${isAlone ? 'It' : 'Each'} is taken at the best of the ${tried} tried.` };
}

export function edgeOf(value: number, tried: number[]): 'smallest' | 'largest' | undefined {
  if (tried.every((other) => other === value)) return undefined;
  if (tried.every((other) => other >= value)) return 'smallest';
  return tried.every((other) => other <= value) ? 'largest' : undefined;
}

/** Whether the best step of a series' method and θ is the smallest or largest tried. `name` begins the sentence. */
export function stepEdge(member: SeriesInSweep, ranked: Ranked, name: RichText): Finding[] {
  const steps = stepsByCandidate(ranked).find((own) => own.includes(member)) ?? [];
  const tried = steps.map(({ series }) => series.step);
  const edge = hasTuned(steps) ? tuningOf(member)?.edge : edgeOf(member.series.step, tried);
  if (!edge) return [];
  const text = rich`${name} step is the ${edge} tried, so a better one may lie beyond.`;
  return [hasTuned(steps) ? { text } : { text, offer: 'tune-steps' }];
}

/** Whether the best series has the smallest or largest θ that was tried with its method. */
export function thetaEdge(ranked: Ranked): Finding[] {
  const { method, theta } = ranked[0].series;
  const tried = ranked.flatMap(({ series }) =>
    methodId(series.method) === methodId(method) ? (series.theta ?? []) : [],
  );
  const edge = theta !== null && edgeOf(theta, tried);
  return edge ? [{ text: rich`The best θ is the ${edge} tried.` }] : [];
}

export function scaleFinding({ sweep: { problem }, facts }: SeriesInSweep['experiment']): Finding[] {
  if (problem.kind !== 'linear' || facts.L - Number(problem.l2) < LARGE_L) return [];
  if (problem.scaleFeatures || problem.standardizeFeatures || problem.normalizeRows) return [];
  const text = rich`The features’ scale holds the runs back: it makes ${joinFormulas(formula('L = '), numberFormula(facts.L, 2))}, and so the steps tiny.`;
  return [{ text, offer: 'scale-features' }];
}

interface Failure {
  /** The one that came nearest, and its name. */
  best: Performance;
  name: RichText;
  all: Performance[];
  experiment: SeriesInSweep['experiment'];
  tolerance: number;
  /** What the compared things are called. */
  noun: 'series' | 'candidate';
}

/** Why nothing reaches the tolerance, with only the advice that can help. */
export function failureFindings({ best, name, all, experiment, tolerance, noun }: Failure): Finding[] {
  const goal = toleranceText(tolerance);
  const isAlone = all.length === 1;
  if (best.outcome === 'diverged' || best.outcome === 'growing') {
    const verb = all.some(({ outcome }) => outcome !== best.outcome)
      ? 'grows or diverges'
      : { diverged: 'diverges', growing: 'keeps growing' }[best.outcome];
    return [{ text: rich`${isAlone ? name : `Every ${noun}`} ${verb}. Try a smaller step.` }];
  }
  const { epochs, tolerance: stop = 0 } = experiment.sweep;
  if (stop > tolerance && best.samples.some(({ ending }) => ending === 'stopped')) {
    const text = rich`The runs were stopped at ${toleranceText(stop)}, so they cannot show what reaches ${goal}.`;
    return [{ text, offer: 'run-on' }];
  }
  const level = numberText(best.final.value);
  const scale = scaleFinding(experiment);
  if (all.every(({ outcome }) => outcome !== 'falling')) {
    const stalled = all.filter(({ outcome }) => outcome === 'stalled');
    const isLevel = stalled.every(({ final }) => final.value < 1.05 * best.final.value);
    const subject = stalled.length === all.length ? 'The runs' : 'The other runs';
    const where = isLevel ? rich` at ${level}` : rich`; ${name} ends lowest, at ${level}`;
    return [{ text: rich`${subject} have stalled${where}.` }, ...scale];
  }
  const text = rich`No ${noun} reaches ${goal} in ${countOf(epochs, 'epoch')}. ${name} ends ${isAlone ? '' : 'lowest, '}at ${level}.`;
  return scale.length ? [{ text }, ...scale] : [{ text, offer: 'more-epochs' }];
}
