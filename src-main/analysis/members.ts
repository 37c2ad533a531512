import { isSameSeries, type Comparison, type SeriesRef } from '../../src-shared/figures/comparison.ts';
import type { Experiment, SeriesTraces } from '../../src-shared/sweeps/experiment.ts';
import { parseStep } from '../../src-shared/sweeps/expressions.ts';
import { LOSS_LABELS, seriesLabel, stepLabel } from '../../src-shared/figures/labels.ts';
import { formatNumber } from '../../src-shared/text/numbers.ts';
import { seriesColor, type Color } from '../../src-shared/figures/palette.ts';
import type { Optimum } from '../../src-shared/problems/problem.ts';
import { seriesKey } from '../../src-shared/sweeps/run.ts';

/** What the lab holds of one experiment. */
export interface Source {
  experiment: Experiment;
  series: SeriesTraces[];
  optimum?: Optimum | null;
}

/** One series of a comparison. */
export interface Member extends Omit<Source, 'series'> {
  ref: SeriesRef;
  series: SeriesTraces;
  color: Color;
  hidden: boolean;
}

export function membersOf({ hidden }: Pick<Comparison, 'hidden'>, sources: Source[]): Member[] {
  return sources.flatMap((source) =>
    source.series.map((series) => {
      const ref = { experiment: source.experiment.id, series: seriesKey(series) };
      const color = seriesColor(series, source.experiment.facts.n);
      return { ...source, series, ref, color, hidden: hidden.some((other) => isSameSeries(other, ref)) };
    }),
  );
}

/** Groups in the order of their first items. */
export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(item);
  }
  return groups;
}

export function countDistinct<Item>(items: Item[], keyOf: (item: Item) => unknown): number {
  return new Set(items.map(keyOf)).size;
}

/** "a9a, squared hinge, γ = 1e-4". */
export function problemLabel({ dataset, sweep: { problem } }: Experiment): string {
  if (problem.kind === 'rotation') return `rotation by ${problem.angleDegrees}°, n = ${problem.n}`;
  const l2 = problem.l2 ? [`γ = ${formatNumber(problem.l2)}`] : [];
  return [dataset, LOSS_LABELS[problem.loss], ...l2].join(', ');
}

/** Names experiments apart, even when they were given the same name. */
export function experimentLabels(experiments: Experiment[]): Map<number, string> {
  const namesakes = groupBy([...new Set(experiments)], ({ name }) => name);
  return new Map(
    experiments.map(({ id, name }) => [id, namesakes.get(name)?.length === 1 ? name : `${name} #${id}`]),
  );
}

/** All steps of an experiment take one form: plain numbers if its sweep has only those. */
export function stepLabelOf({ series, experiment: { sweep, facts } }: Member, digits = 3): string {
  return stepLabel(
    series.step,
    facts.L,
    digits,
    sweep.step.some((step) => parseStep(step)?.unit !== '1'),
  );
}

/** What tells a series from the others: its method and θ, and its step and experiment where those differ. */
export type LabelParts = [series: string, step?: string, experiment?: string];

export function labelOf(parts: LabelParts): string {
  return parts.filter(Boolean).join(', ');
}

/** With just enough digits that no two are the same. */
export function labelPartsOf(members: Member[], digits = 3): LabelParts[] {
  const names = experimentLabels(members.map(({ experiment }) => experiment));
  const steps = members.map((member) => stepLabelOf(member, digits));
  const showsStep = new Set(steps).size > 1;
  const parts = members.map(({ series, experiment }, index): LabelParts => [
    seriesLabel(series, experiment.facts.n, digits),
    showsStep ? steps[index] : undefined,
    names.size > 1 ? names.get(experiment.id) : undefined,
  ]);
  return countDistinct(parts, labelOf) === parts.length || digits >= 15
    ? parts
    : labelPartsOf(members, digits + 2);
}

export function titleOf(experiments: Experiment[]): string {
  const names = [...experimentLabels(experiments).values()];
  return names.length > 3 ? `${names[0]} and ${names.length - 1} more` : names.join(' vs ');
}
