import { formatL2 } from '../problems/l2.ts';
import type { Experiment } from '../sweeps/experiment.ts';
import { parseStep } from '../sweeps/expressions.ts';
import { isTuned, resolveStep, type TunedStep } from '../sweeps/plan.ts';
import { seriesKey, type SeriesSpec } from '../sweeps/run.ts';
import { countDistinct, groupBy } from './groups.ts';
import { LOSS_LABELS, seriesLabel, stepLabel } from './labels.ts';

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

/** All steps of an experiment take one form: plain numbers if its sweep has only those. */
export function stepLabelOf({ series, experiment: { sweep, facts } }: Subject, digits = 3): string {
  const isOverL = sweep.step.some((step) => parseStep(step)?.unit !== '1');
  return stepLabel(series.step, facts.L, digits, isOverL);
}

/** The step as its sweep wrote it, where its value differs from one θ or problem to the next: "tuned λ", "λ = 0.9*bound". */
export function stepRuleOf({ series, experiment }: Subject): string | undefined {
  const { sweep, facts, tunedSteps = [] } = experiment as Experiment & { tunedSteps?: TunedStep[] };
  const written = sweep.step.find(
    (step) =>
      parseStep(step) &&
      resolveStep(step, series.theta, facts, sweep.problem.kind === 'linear') === series.step,
  );
  if (written !== undefined)
    return ['1', '1/L'].includes(parseStep(written)?.unit ?? '') ? undefined : `λ = ${written}`;
  return isTuned(sweep) && tunedSteps.some((one) => seriesKey(one) === seriesKey(series))
    ? TUNED_STEP
    : undefined;
}

/** With just enough digits that no two are the same. */
export function automaticParts(subjects: Subject[], digits = 3): LabelParts[] {
  const names = experimentLabels(subjects.map(({ experiment }) => experiment));
  const steps = subjects.map((subject) => stepLabelOf(subject, digits));
  const showsStep = new Set(steps).size > 1;
  const parts = subjects.map(({ series, experiment }, index): LabelParts => [
    seriesLabel(series, experiment.facts.n, digits),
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
