import { methodId } from '../methods/methods.ts';
import { areGradients } from '../problems/operators.ts';
import { formatL2 } from '../problems/l2.ts';
import type { Experiment } from '../sweeps/experiment.ts';
import { parseStep, type Expression } from '../sweeps/expressions.ts';
import { resolveStep, stepsOf, type TunedStep } from '../sweeps/plan.ts';
import { seriesKey, type SeriesSpec } from '../sweeps/run.ts';
import { countDistinct, groupBy } from './groups.ts';
import { seriesLabel, stepLabel } from './labels.ts';
import { LOSS_LABELS } from '../problems/problem.ts';

/** A series, with the experiment that it belongs to. */
export interface Subject {
  experiment: Experiment;
  series: SeriesSpec;
}

/** What tells a series from the others: its method and θ, and its step and experiment where those differ. */
export type LabelParts = [series: string, step?: string, experiment?: string];

export const TUNED_STEP = 'tuned λ';

export function labelOf(parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(', ');
}

/** The dataset, the loss and γ; for other problems, all in the first. */
export function problemParts({ dataset, sweep: { problem } }: Experiment): string[] {
  if (problem.kind === 'rotation') return [`rotation by ${problem.angleDegrees}°, n = ${problem.n}`];
  if (problem.kind !== 'linear') return [dataset];
  return [dataset, LOSS_LABELS[problem.loss], `γ = ${formatL2(problem.l2)}`];
}

/** "a9a, squared hinge, γ = 1e-4". */
export function problemLabel(experiment: Experiment): string {
  return labelOf(problemParts(experiment).filter((part) => part !== 'γ = 0'));
}

/** Names experiments apart, even when they were given the same name. */
export function experimentLabels(experiments: Experiment[]): Map<number, string> {
  const namesakes = groupBy([...new Set(experiments)], ({ name }) => name);
  return new Map(
    experiments.map(({ id, name }) => [id, namesakes.get(name)?.length === 1 ? name : `${name} #${id}`]),
  );
}

/** The steps that a sweep wrote for a series' method. */
function stepsAround({ series, experiment: { sweep } }: Subject): Expression[] {
  const own = sweep.methods.filter((method) => methodId(method) === methodId(series.method));
  return own.length ? own.flatMap((method) => stepsOf(method, sweep)) : sweep.step;
}

/** All steps of a method take one form: plain numbers if its sweep has only those. */
export function stepLabelOf(subject: Subject, digits = 3): string {
  const isOverL = stepsAround(subject).some((step) => parseStep(step)?.unit !== '1');
  return stepLabel(subject.series.step, subject.experiment.facts.L, digits, isOverL);
}

/** The step as its sweep wrote it, where its value differs from one θ or problem to the next: "tuned λ", "λ = 0.9*bound". */
export function stepRuleOf({ series, experiment }: Subject): string | undefined {
  const { sweep, facts, tunedSteps } = experiment;
  const written = stepsAround({ series, experiment }).find(
    (step) =>
      parseStep(step) &&
      resolveStep(step, series.theta, facts, areGradients(sweep.problem, facts)) === series.step,
  );
  if (written !== undefined)
    return ['1', '1/L'].includes(parseStep(written)?.unit ?? '') ? undefined : `λ = ${written}`;
  const isChosen = (one: TunedStep): boolean =>
    one.step === series.step && seriesKey(one) === seriesKey(series);
  return tunedSteps?.some(isChosen) ? TUNED_STEP : undefined;
}

/** With just enough digits that no two are the same. */
export function automaticParts(subjects: Subject[], digits = 3): LabelParts[] {
  const names = experimentLabels(subjects.map(({ experiment }) => experiment));
  const steps = subjects.map((subject) => stepLabelOf(subject, digits));
  const files = subjects.map(({ series }) => series.method).filter(({ name }) => name === 'file');
  const showsStep = new Set(steps).size > 1;
  const parts = subjects.map(({ series, experiment }, index): LabelParts => [
    seriesLabel(series, experiment.facts.n, digits, files),
    showsStep ? steps[index] : undefined,
    names.size > 1 ? names.get(experiment.id) : undefined,
  ]);
  return countDistinct(parts, labelOf) === parts.length || digits >= 15
    ? parts
    : automaticParts(subjects, digits + 2);
}

export function titleOf(experiments: Experiment[]): string {
  const names = [...experimentLabels(experiments).values()];
  return names.length > 3 ? `${names[0]} and ${names.length - 1} more` : names.join(' vs ');
}
