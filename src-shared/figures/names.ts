// What tells a series, a problem or an experiment from the others that it is shown with.
import { lossLabel } from '../problems/losses.ts';
import type { Problem } from '../problems/problem.ts';
import type { Experiment } from '../sweeps/experiment.ts';
import { parseStep, type Expression } from '../sweeps/expressions.ts';
import { stepsOf } from '../sweeps/plan.ts';
import type { SeriesSpec } from '../sweeps/run.ts';
import { formatNumber } from '../text/numbers.ts';
import {
  formula,
  joinText,
  numberFormula,
  plainText,
  rich,
  type Formula,
  type RichText,
} from '../text/rich-text.ts';
import { countDistinct, groupBy } from './groups.ts';
import { identityIn, joinKeys, l2AsWritten, stepValue } from './identity.ts';
import {
  equation,
  GAMMA,
  seriesName,
  settingLabels,
  NO_STEP_NAME,
  stepName,
  TUNED_STEP_NAME,
  type Name,
  type SeriesName,
  type StepName,
} from './labels.ts';
import { choiceOf, givesStep, hasTunedSettings, originOf, originsOf } from './origins.ts';
import { candidatesName, detailsOf, type Detail } from './sweep-names.ts';
import { takesStep } from '../methods/methods.ts';

/** A series, with the experiment that it belongs to. */
export interface Subject {
  experiment: Experiment;
  series: SeriesSpec;
}

/** A series' method and θ, and its step and its experiment where those differ from another series'. */
export type Names = [series: SeriesName, step?: StepName, experiment?: Name];

export function joinNames(names: (Name | undefined)[]): Name {
  return { key: joinKeys(names.map((name) => name?.key)), label: joinText(names.map((name) => name?.label)) };
}

/** For a text from a user or a file, which is its own key. */
export const givenName = (text: string): Name => ({ key: text, label: text });

/** An experiment's problem, with γ as the user wrote it. */
export function problemAsWritten(experiment: Pick<Experiment, 'sweep' | 'facts'>): Problem {
  const { problem } = experiment.sweep;
  return problem.kind === 'linear' ? { ...problem, l2: l2AsWritten(problem.l2, experiment) } : problem;
}

/** "γ = 1/n", "γ = 1e-4". */
export function gammaText(experiment: Experiment): RichText {
  const problem = problemAsWritten(experiment);
  const l2 = problem.kind === 'linear' ? problem.l2 : 0;
  // A γ that is text is a number over n.
  const value =
    typeof l2 === 'number' ? numberFormula(l2) : formula(l2, `${numberFormula(parseFloat(l2), 6).latex}/n`);
  return equation(GAMMA, value);
}

/** The dataset, the loss and γ. Other kinds of problem have one part. */
export function problemParts(experiment: Experiment): RichText[] {
  const { dataset } = experiment;
  const { problem } = experiment.sweep;
  if (problem.kind === 'rotation')
    return [rich`rotation by ${problem.angleDegrees}°, ${formula(`n = ${problem.n}`)}`];
  if (problem.kind !== 'linear') return [dataset];
  return [dataset, lossLabel(problem), gammaText(experiment)];
}

/** "a9a, squared hinge, γ = 1e-4". A γ of 0 is left out. */
export function problemText(experiment: Experiment): RichText {
  const { problem } = experiment.sweep;
  return joinText(problemParts(experiment).slice(0, problem.kind === 'linear' && problem.l2 === 0 ? 2 : 3));
}

export const problemLabel = (experiment: Experiment): string => plainText(problemText(experiment));

/** Whole names, with the experiment's number where two are the same. Saved edits use these as keys. */
export function experimentLabels(experiments: Experiment[]): Map<number, string> {
  const namesakes = groupBy([...new Set(experiments)], ({ name }) => name);
  return new Map(
    experiments.map(({ id, name }) => [id, namesakes.get(name)?.length === 1 ? name : `${name} #${id}`]),
  );
}

/** Words one setting of an experiment. It gives nothing for an experiment without that setting. */
export type Aspect = (experiment: Experiment) => RichText | undefined;

/** The experiments' labels, with each of the aspects added that tells more of them apart. */
export function withTellingAspects(
  given: RichText[],
  experiments: Experiment[],
  aspects: Aspect[],
): RichText[] {
  let labels = given;
  for (const aspect of aspects) {
    const count = countDistinct(labels, plainText);
    if (count === experiments.length) break;
    const longer = labels.map((label, at) => joinText([label, aspect(experiments[at])]));
    if (countDistinct(longer, plainText) > count) labels = longer;
  }
  return labels;
}

function weightAspect(key: 'l1' | 'l2', symbol: Formula): Aspect {
  return ({ sweep: { problem } }) =>
    problem.kind === 'linear' ? equation(symbol, numberFormula(problem.prox?.[key] ?? 0, 6)) : undefined;
}

const detailAspects = (...keys: Detail[]): Aspect[] => keys.map((key) => (one) => detailsOf(one)[key]);

/** A label has each of these in which the experiments differ. */
const MAIN_ASPECTS: Aspect[] = [
  ...[0, 1, 2].map(
    (at): Aspect =>
      (one) =>
        problemParts(one)[at],
  ),
  weightAspect('l1', formula('ℓ₁', '\\ell_1')),
  weightAspect('l2', formula('ℓ₂', '\\ell_2')),
];

/** A label has one of these only if it tells more experiments apart. Steps are left to the series' own names. */
const FURTHER_ASPECTS: Aspect[] = [
  ...detailAspects('scaling', 'rows', 'intercept', 'positiveClass'),
  ({ sweep: { problem } }) =>
    problem.kind === 'linear' && problem.standardizeFeatures ? 'standardised' : 'not standardised',
  ({ sweep: { problem } }) =>
    problem.kind === 'linear' && problem.holdOut
      ? `${formatNumber(100 * problem.holdOut)}% held out`
      : 'all rows',
  // The only series of an experiment already has the name of its method.
  (one) => (one.series.length > 1 ? candidatesName(one) : undefined),
  ...detailAspects('budget', 'seeds', 'tolerance', 'points'),
];

/**
 * By id, what to call experiments that are shown together. A user's name stays. A default name is reduced to the
 * settings that differ, such as "a9a" or "40 epochs", with the experiment's number as the last resort.
 */
export function briefLabels(shown: Experiment[]): Map<number, RichText> {
  const experiments = [...new Set(shown)];
  const whole = experimentLabels(experiments);
  if (whole.size < 2 || !experiments.some(({ shortName }) => shortName)) return whole;
  const differing = MAIN_ASPECTS.filter((aspect) => {
    const texts = experiments.flatMap((one) => plainText(aspect(one) ?? '') || []);
    return new Set(texts).size > 1;
  });
  const main = experiments.map((one) => joinText(differing.map((aspect) => aspect(one))));
  const labels = withTellingAspects(main, experiments, FURTHER_ASPECTS).map((label, at) =>
    experiments[at].shortName ? label : (whole.get(experiments[at].id) ?? ''),
  );
  const namesakes = groupBy(labels, plainText);
  return new Map(
    experiments.map(({ id, shortName }, at) => {
      const text = plainText(labels[at]);
      const isClear = !shortName || (text && namesakes.get(text)?.length === 1);
      return [id, isClear ? labels[at] : joinText([labels[at], `experiment ${id}`])];
    }),
  );
}

/** The steps that a sweep wrote for a series' method. */
function writtenSteps(subject: Subject): Expression[] {
  const { sweep } = subject.experiment;
  const origins = originsOf(subject);
  return origins.length ? origins.flatMap(({ entry }) => stepsOf(entry, sweep)) : sweep.step;
}

/** All steps of a method take one form: plain numbers if its sweep has only those, and otherwise multiples of 1/L. */
export function stepNameOf(subject: Subject, digits = 3): StepName {
  if (!takesStep(subject.series.method)) return NO_STEP_NAME;
  const isOverL = writtenSteps(subject).some((step) => parseStep(step)?.unit !== '1');
  return stepName(stepValue(subject.series.step, subject.experiment.facts.L, digits, isOverL));
}

/** The step as its sweep wrote it, where its value differs from one θ or problem to the next: "tuned λ", "λ = 0.9*bound". */
export function stepRuleOf(subject: Subject): StepName | undefined {
  const origin = originOf(subject);
  // With `tune`, the search also chooses among the steps that were given.
  if (hasTunedSettings(origin) && stepsOf(origin.entry, subject.experiment.sweep).length > 1)
    return TUNED_STEP_NAME;
  const written = writtenSteps(subject).find((step) => givesStep(step, subject));
  if (written !== undefined)
    return ['1', '1/L'].includes(parseStep(written)?.unit ?? '') ? undefined : stepName(String(written));
  return choiceOf(subject) && TUNED_STEP_NAME;
}

/** The settings that a tuning chose stand beside the step: "λ = 0.5/L, stage = n/2". */
function withChosenSettings(step: StepName, subject: Subject): StepName | undefined {
  const chosen = settingLabels(subject.series.method, Object.entries(originOf(subject).tuned));
  const parts = takesStep(subject.series.method) ? [step.label, ...chosen] : chosen;
  return parts.length ? { ...step, label: joinText(parts) } : undefined;
}

/** The names with the fewest digits at which no two series have the same. */
export function distinctNames(namesAt: (digits: number) => Names[], digits = 3): Names[] {
  const all = namesAt(digits);
  const areDistinct = countDistinct(all, (names) => joinKeys(names.map((name) => name?.key))) === all.length;
  return areDistinct || digits >= 15 ? all : distinctNames(namesAt, digits + 2);
}

/** Panels that share a legend pass the `labels` of all their experiments. */
export function automaticNames(
  subjects: Subject[],
  labels = briefLabels(subjects.map(({ experiment }) => experiment)),
): Names[] {
  const experiments = experimentLabels(subjects.map(({ experiment }) => experiment));
  const files = subjects.map(({ series }) => series.method).filter(({ name }) => name === 'file');
  const hasChoices = subjects.some((subject) => hasTunedSettings(originOf(subject)));
  return distinctNames((digits) => {
    const steps = subjects.map((subject) => stepNameOf(subject, digits));
    const taken = steps.filter((_, index) => takesStep(subjects[index].series.method));
    const showsStep = hasChoices || countDistinct(taken, ({ key }) => key) > 1;
    return subjects.map((subject, index) => [
      seriesName(identityIn(subject, digits, files)),
      showsStep ? withChosenSettings(steps[index], subject) : undefined,
      experiments.size > 1
        ? {
            key: experiments.get(subject.experiment.id) ?? '',
            label: labels.get(subject.experiment.id) ?? '',
          }
        : undefined,
    ]);
  });
}

export function titleOf(experiments: Experiment[]): string {
  const names = [...briefLabels(experiments).values()].map((label) => plainText(label));
  return names.length > 3 ? `${names[0]} and ${names.length - 1} more` : names.join(' vs ');
}
