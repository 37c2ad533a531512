// The flags of `svag export` that choose a series, or rename, colour and order series.
import type { Comparison, SeriesRef } from '../../../../src-shared/figures/comparison.ts';
import { dimensionsFor } from '../../../../src-shared/figures/dimensions.ts';
import { withSeriesEdit, type Edits } from '../../../../src-shared/figures/edits.ts';
import { labelIn, stepLabel, type Name } from '../../../../src-shared/figures/labels.ts';
import { styled } from '../../../../src-shared/figures/looks.ts';
import { originOf } from '../../../../src-shared/figures/origins.ts';
import { batchOf, methodName } from '../../../../src-shared/methods/methods.ts';
import { areGradients } from '../../../../src-shared/problems/operators.ts';
import type { Experiment } from '../../../../src-shared/sweeps/experiment.ts';
import { resolveStep, resolveTheta } from '../../../../src-shared/sweeps/plan.ts';
import { seriesKey, type SeriesSpec } from '../../../../src-shared/sweeps/run.ts';
import { InputError } from '../../../../src-shared/text/errors.ts';
import { plainText } from '../../../../src-shared/text/rich-text.ts';
import { typedText } from '../../../../src-shared/text/typed-text.ts';

/** Each is written as in a sweep file. */
export interface SeriesChoice {
  method?: string;
  theta?: string;
  step?: string;
}

function listed(labels: string[], most: number): string {
  return [...labels.slice(0, most), ...(labels.length > most ? ['…'] : [])]
    .map((one) => `\n  ${one}`)
    .join('');
}

function isClose(a: number | null, b: number): boolean {
  return a !== null && Math.abs(a - b) <= 1e-12 * Math.abs(b);
}

/** The first series that fits. */
export function chooseSeries(experiment: Experiment, { method, theta, step }: SeriesChoice): SeriesRef {
  const { id, facts, sweep, series } = experiment;
  const namesOf = (one: SeriesSpec): (string | undefined)[] => {
    const subject = { experiment, series: one };
    return [methodName(one.method), originOf(subject).entry.label, labelIn(subject, 6)];
  };
  const fits = (one: SeriesSpec): boolean =>
    (method === undefined || namesOf(one).some((name) => name && plainly(name) === plainly(method))) &&
    (theta === undefined || isClose(one.theta, resolveTheta(theta, facts.n, batchOf(one.method)))) &&
    (step === undefined ||
      isClose(one.step, resolveStep(step, one.theta, facts, areGradients(sweep.problem, facts))));
  const found = series.find(fits);
  if (found) return { experiment: id, series: seriesKey(found) };
  const labels = series.map(
    (one) => `${labelIn({ experiment, series: one }, 6)}, ${stepLabel(one.step, facts.L, 6)}`,
  );
  throw new InputError(`Experiment ${id} has no such series. It has:${listed(labels, 12)}`);
}

export type Assignment = [label: string, value: string];

export interface SeriesFlags {
  label?: Assignment[];
  color?: Assignment[];
  order?: string[];
}

/** A terminal makes θ and λ hard to type, so labels are compared in a plain spelling, without spaces or capitals. */
function plainly(label: string): string {
  const letters = plainText(typedText(label))
    .replaceAll('θ', 'theta')
    .replaceAll('λ', 'lambda')
    .replaceAll('−', '-');
  return letters.replace(/\s/g, '').toLowerCase();
}

/** The comparison's edits with the flags that name series. A label that the figure does not have is refused. */
export function withSeriesFlags(
  comparison: Comparison,
  experiments: Experiment[],
  flags: SeriesFlags,
): Edits {
  const subjects = experiments.flatMap((experiment) =>
    experiment.series.map((series) => ({ experiment, series })),
  );
  const all = styled(comparison, subjects);
  const across = comparison.view === 'cost' ? dimensionsFor(comparison.by, experiments).at(0) : undefined;
  const lines = all.flatMap((one) => (across?.placeOf(one) ? across.lineOf(one) : []));
  const colored = [...all.map(({ names }) => names[0]), ...all.map(({ entry }) => entry), ...lines];
  const named = [
    ...all.flatMap(({ names, variant }) => [...names, variant].flatMap((name) => name ?? [])),
    ...colored,
  ];

  /** A script may hold a key, which never changes, and a person may type the label that they see. */
  function find(flag: string, given: string, known: (Name & { alias?: string })[]): string {
    const found =
      known.find(({ key }) => key === given) ??
      known.find(({ key, label, alias = key }) =>
        [key, alias, plainText(label)].some((spelling) => plainly(spelling) === plainly(given)),
      );
    if (found) return found.key;
    const labels = [...new Set(known.map(({ label }) => plainText(label)))];
    throw new InputError(`${flag}: no series is labelled "${given}". The labels are:${listed(labels, 30)}`);
  }

  const changes = [
    ...(flags.label ?? []).map(([label, name]) => ({ label: find('--label', label, named), name })),
    ...(flags.color ?? []).map(([label, color]) => ({
      label: find('--color', label, colored),
      color: color.toLowerCase(),
    })),
  ];
  const order = flags.order?.map((label) => find('--order', label, named));
  return changes.reduce<Edits>(withSeriesEdit, { ...comparison.edits, ...(order && { order }) });
}
