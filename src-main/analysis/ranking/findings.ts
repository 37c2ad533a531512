// The sentences that the ranking's conclusion and the tuner's are both made of.
import type { XUnit } from '../../../src-shared/figures/comparison.ts';
import { stepValue } from '../../../src-shared/figures/identity.ts';
import {
  SINGULAR_UNIT_LABELS,
  NO_STEP_NAME,
  stepName,
  UNIT_LABELS,
  type StepName,
} from '../../../src-shared/figures/labels.ts';
import type { Names } from '../../../src-shared/figures/names.ts';
import { choiceOf, originOf } from '../../../src-shared/figures/origins.ts';
import type { Remedy } from '../../../src-shared/text/messages.ts';
import { methodId, takesStep, type Method } from '../../../src-shared/methods/methods.ts';
import { PROOF } from '../../../src-shared/sweeps/cost.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import { parseStep } from '../../../src-shared/sweeps/expressions.ts';
import { candidateKey, methodsOf, stepsOf } from '../../../src-shared/sweeps/plan.ts';
import { REMEDIES } from '../../../src-shared/sweeps/remedies.ts';
import type { SeriesSpec } from '../../../src-shared/sweeps/run.ts';
import { mustStayDown } from '../../../src-shared/sweeps/sweep.ts';
import { countOf, formatNumber } from '../../../src-shared/text/numbers.ts';
import {
  formula,
  joinFormulas,
  joinText,
  numberFormula,
  numberText,
  plainText,
  rich,
  type RichText,
} from '../../../src-shared/text/rich-text.ts';
import { groupBy } from '../members.ts';
import { trendOf } from '../trend.ts';
import {
  commonWork,
  differenceOf,
  levelAfter,
  slowdownOf,
  spentBy,
  type Difference,
  type Performance,
} from './performance.ts';

/** One sentence of a conclusion, and what would settle the doubt that it raises. */
export interface Finding {
  text: RichText;
  offer?: Remedy;
  /** Set on a caveat that a reader must not miss. */
  isWeighty?: boolean;
}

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
  if (2 * touched > samples.length) return 'touches it but does not stay down';
  return outcome === 'stalled' ? 'stalls above it' : 'does not get there in time';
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
  coarse: 'are less than one trace point apart',
  undecided: 'share too few seeds to be told apart',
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
  text: rich`The runs start at or below ${toleranceText(tolerance)}, so choose a smaller tolerance.`,
});

/** The runs of the best series that did not get there. */
export function missesOf({ samples, reached, diverged }: Performance, name: RichText): Finding[] {
  const runs = rich`of the ${countOf(samples.length, 'run')} of ${name}`;
  if (diverged) return [{ text: rich`${diverged} ${runs} diverged. Try a smaller step.`, isWeighty: true }];
  const missed = samples.length - reached;
  const text = rich`${missed} ${runs} did not reach the tolerance.`;
  return missed ? [{ text, offer: 'more-epochs', isWeighty: 10 * missed > samples.length }] : [];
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
  if (!takesStep(series.method)) return NO_STEP_NAME;
  const written = sweep.methods.flatMap((method) => stepsOf(method, sweep));
  const isOverL = written.some((step) => parseStep(step)?.unit !== '1');
  return stepName(stepValue(series.step, facts.L, digits, isOverL));
}

const withSteps = (ranked: Ranked): Ranked => ranked.filter(({ series }) => takesStep(series.method));

const hasTuned = (steps: Ranked): boolean => steps.some(choiceOf);

export const areTuned = (ranked: Ranked): boolean => stepsByCandidate(withSteps(ranked)).every(hasTuned);

/** "for 1e-4", "to get furthest in 10 epochs". Empty for an old experiment that may have been extended since. */
function goalText(one: SeriesInSweep): RichText {
  const { tolerance, epochs, passes } = choiceOf(one)?.goal ?? { tolerance: one.experiment.sweep.tolerance };
  if (tolerance) return rich`for ${toleranceText(tolerance)}`;
  return epochs ? rich`to get furthest in ${costText(epochs, passes ? 'passes' : 'epochs', 6)}` : '';
}

/** The settings of a series that a search chose, each with all the values that it chose from. */
function tunedSettings(one: SeriesInSweep): { key: string; value: unknown; tried: unknown[] }[] {
  const { entry, tuned } = originOf(one);
  const valueOf = (method: Method, key: string): unknown =>
    ((method.name === 'file' ? method.settings : method) as Record<string, unknown> | undefined)?.[key];
  return Object.keys(tuned).map((key) => ({
    key,
    value: valueOf(one.series.method, key),
    tried: methodsOf({ ...one.experiment.sweep, methods: [entry] }, one.experiment.facts).map((method) =>
      valueOf(method, key),
    ),
  }));
}

/** Whether a tuned setting of a series is the smallest or largest of three or more. */
export function settingEdges(one: SeriesInSweep, name: RichText): Finding[] {
  return tunedSettings(one).flatMap(({ key, value, tried }) => {
    const edge =
      typeof value === 'number' && value !== 0 && new Set(tried).size > 2 && edgeOf(value, tried.map(Number));
    return edge
      ? { text: rich`The best ${key} of ${name} is the ${edge} tried, so a better one may lie beyond.` }
      : [];
  });
}

/** Whether the steps were tuned for something other than reaching `tolerance` within the runs' length. */
export function otherGoal(ranked: Ranked, tolerance: number): Finding[] {
  const isOther = (one: SeriesInSweep): boolean => {
    const tuned = choiceOf(one);
    const { sweep } = one.experiment;
    const goal = tuned?.goal ?? sweep;
    // A step that did not get to the tolerance in the tuning was chosen by where it was at the end.
    const wasShort = tuned?.cost === undefined && goal.epochs < sweep.epochs && !sweep.automatic?.passes;
    return Boolean(tuned) && (goal.tolerance !== tolerance || wasShort);
  };
  const other = ranked.find(isOther);
  if (!other) return [];
  const goal = choiceOf(other)?.goal;
  const aim =
    goal?.tolerance === tolerance
      ? rich`on runs of ${costText(goal.epochs, goal.passes ? 'passes' : 'epochs', 6)}`
      : goalText(other);
  const which = ranked.filter(choiceOf).every(isOther) ? 'The' : 'Some';
  const text = rich`${which} steps were tuned ${aim || 'for the end of the runs'}, so they may not be the best for reaching ${toleranceText(tolerance)}.`;
  return [{ text, offer: 'retune', isWeighty: stepsByCandidate(ranked).length > 1 }];
}

/** Which steps were compared. */
export function stepsFinding(ranked: Ranked): Finding {
  const stepping = withSteps(ranked);
  if (stepping.length === 0) return { text: 'There was no step to tune.' };
  const candidates = stepsByCandidate(stepping);
  const [member] = stepping;
  const isAlone = stepsByCandidate(ranked).length === 1;
  const isShared = stepping.every((other) => other.series.step === member.series.step);
  if (areTuned(ranked)) {
    const goals = groupBy(ranked.filter(choiceOf).map(goalText), plainText);
    const goal = joinText(
      [...goals.values()].map(([first]) => first),
      ' or ',
    );
    const keys = [...new Set(ranked.flatMap(tunedSettings).map(({ key }) => key))];
    const what = keys.length
      ? rich`The ${candidates.length === 1 ? 'step' : 'steps'} and the ${keys.length > 1 ? 'settings' : 'setting'} ${listText(keys)} were`
      : candidates.length === 1
        ? 'The step was'
        : 'Each has its own step,';
    const same =
      isShared && !keys.length && stepping.length === ranked.length ? rich`: ${stepOf(member).label}` : '';
    return { text: rich`${joinText([what, 'tuned', goal], ' ')}${same}.` };
  }
  if (isShared && stepping.length === ranked.length) {
    const text = isAlone
      ? rich`It ran at ${stepOf(member).label}.`
      : rich`All share the step ${stepOf(member).label}, which may suit some better than others.`;
    return { text, offer: 'tune-steps', isWeighty: !isAlone };
  }
  const counts = new Set(candidates.map(({ length }) => length));
  if (counts.has(1))
    return {
      text: 'The steps are those given, and not all are tuned.',
      offer: 'tune-steps',
      isWeighty: true,
    };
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
  const edge = hasTuned(steps) ? choiceOf(member)?.edge : edgeOf(member.series.step, tried);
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
  return [{ text, offer: 'scale-features', isWeighty: true }];
}

interface Failure {
  /** The one that came nearest, and its name. */
  best: Performance;
  name: RichText;
  all: Performance[];
  experiment: SeriesInSweep['experiment'];
  tolerance: number;
  unit: XUnit;
  /** What the compared things are called. */
  noun: 'series' | 'candidate';
  /** The first words of the first sentence. */
  opening?: RichText;
}

/** Why nothing reaches the tolerance, with only the advice that can help. Each finding is one sentence. */
export function failureFindings(failure: Failure): Finding[] {
  const { best, name, all, experiment, tolerance, unit, noun, opening = '' } = failure;
  const begin = (word: string): RichText =>
    opening ? [opening, word] : word[0].toUpperCase() + word.slice(1);
  const goal = toleranceText(tolerance);
  const isAlone = all.length === 1;
  if (best.outcome === 'diverged' || best.outcome === 'growing') {
    const verb = all.some(({ outcome }) => outcome !== best.outcome)
      ? 'grows or diverges'
      : { diverged: 'diverges', growing: 'keeps growing' }[best.outcome];
    const subject = isAlone ? rich`${opening}${name}` : rich`${begin('every')} ${noun}`;
    return [{ text: rich`${subject} ${verb}.` }, { text: 'Try a smaller step.', isWeighty: true }];
  }
  const { epochs, passes, tolerance: stop = 0 } = experiment.sweep;
  if (stop > tolerance && best.samples.some(({ ending }) => ending === 'stopped')) {
    const text = rich`${opening ? 'Nothing is ranked: the' : 'The'} runs were stopped at ${toleranceText(stop)}, so they cannot show what reaches ${goal}.`;
    return [{ text, offer: mustStayDown(experiment.sweep) ? 'retune' : 'run-on' }];
  }
  const work = commonWork(all);
  const level = numberText(levelAfter(best, work));
  const isEven = all.every((one) => one.outcome === 'diverged' || spentBy(one) <= work);
  const lowest = isEven
    ? rich`${name} ends ${isAlone ? '' : 'lowest, '}at ${level}`
    : rich`${name} is lowest after equal work, at ${level} after ${costText(work, unit)}`;
  const scale = scaleFinding(experiment);
  if (all.every(({ outcome }) => outcome !== 'falling')) {
    const stalled = all.filter(({ outcome }) => outcome === 'stalled');
    const isLevel = stalled.every(({ final }) => final.value < 1.05 * best.final.value);
    const subject = rich`${begin('the')} runs${stalled.length === all.length ? '' : ' that do not grow'}`;
    return [
      { text: rich`${subject} have stalled${isLevel ? rich` at ${level}` : rich`; ${lowest}`}.` },
      ...scale,
    ];
  }
  const budget = costText(epochs, passes ? 'passes' : 'epochs', 6);
  const text = rich`${begin('no')} ${noun} reaches ${goal} in ${budget}; ${lowest}.`;
  return scale.length ? [{ text }, ...scale] : [{ text, offer: 'more-epochs' }];
}
