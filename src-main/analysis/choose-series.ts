import type { SeriesRef } from '../../src-shared/figures/comparison.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { seriesLabel, stepLabel } from '../../src-shared/figures/labels.ts';
import { batchOf, methodName } from '../../src-shared/methods/methods.ts';
import { areGradients } from '../../src-shared/problems/operators.ts';
import { resolveStep, resolveTheta } from '../../src-shared/sweeps/plan.ts';
import { seriesKey, type SeriesSpec } from '../../src-shared/sweeps/run.ts';

/** Each is written as in a sweep file. */
export interface SeriesChoice {
  method?: string;
  theta?: string;
  step?: string;
}

const MOST_LISTED = 12;

function isClose(a: number | null, b: number): boolean {
  return a !== null && Math.abs(a - b) <= 1e-12 * Math.abs(b);
}

/** The first series that fits. */
export function chooseSeries(experiment: Experiment, { method, theta, step }: SeriesChoice): SeriesRef {
  const { id, facts, sweep, series } = experiment;
  const fits = (one: SeriesSpec): boolean =>
    (method === undefined || methodName(one.method) === method) &&
    (theta === undefined || isClose(one.theta, resolveTheta(theta, facts.n, batchOf(one.method)))) &&
    (step === undefined ||
      isClose(one.step, resolveStep(step, one.theta, facts, areGradients(sweep.problem, facts))));
  const found = series.find(fits);
  if (found) return { experiment: id, series: seriesKey(found) };
  const labels = series.map((one) => `${seriesLabel(one, facts.n, 6)}, ${stepLabel(one.step, facts.L, 6)}`);
  const listed = [...labels.slice(0, MOST_LISTED), ...(labels.length > MOST_LISTED ? ['…'] : [])];
  throw new InputError(`Experiment ${id} has no such series. It has:\n  ${listed.join('\n  ')}`);
}
