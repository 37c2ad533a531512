import { seriesLabel, stepLabel } from '../../../src-shared/figures/labels.ts';
import { methodName } from '../../../src-shared/methods/methods.ts';
import type { RunResult, RunSpec } from '../../../src-shared/sweeps/run.ts';
import { keptWeights } from '../../experiments/identity.ts';
import { csvCells, exactNumber } from '../csv.ts';
import type { Job } from '../job.ts';
import { settingsText } from '../runs.ts';
import { bestRun } from './best-run.ts';
import { liblinearCautions, liblinearModel } from './liblinear.ts';
import {
  featuresOf,
  featuresOrReason,
  NO_UNITS,
  INTERCEPT,
  originalWeights,
  type Features,
} from './origin.ts';

/** One row for each run and weight. Features count from 1, and an intercept is the last. */
function* weightsCsv(runs: Iterable<RunResult>, features?: Features): Generator<string> {
  yield 'method,theta,step,seed,feature,weight,method_settings,status,name,original_weight\n';
  let names: string[] | undefined;
  for (const { method, theta, step, seed, status, x } of runs) {
    const before = csvCells([methodName(method), theta, step, seed]);
    const after = csvCells([settingsText(method), status]);
    const original = features && originalWeights(features, x);
    names ??= Array.from(x, (_, j) => csvCells([features?.nameOf(j)]));
    let rows = '';
    for (let j = 0; j < x.length; j++)
      rows += `${before},${j + 1},${exactNumber(x[j])},${after},${names[j]},${original ? exactNumber(original[j]) : ''}\n`;
    const hasMore = original && original.length > x.length;
    yield hasMore
      ? `${rows}${before},${x.length + 1},0,${after},${INTERCEPT},${exactNumber(original[x.length])}\n`
      : rows;
  }
}

/** The weights are worth having even when the data is gone. */
async function featuresIfAny({
  context,
  experiments: [experiment],
  warnings,
}: Job): Promise<Features | undefined> {
  if (experiment.sweep.problem.kind !== 'linear') return undefined;
  const features = await featuresOrReason(context, experiment);
  if (typeof features === 'string') return void warnings.push(features);
  if (features.problem.normalizeRows) warnings.push(NO_UNITS);
  return features;
}

function chooseBest({ context, experiments: [experiment], warnings }: Job, runs: RunSpec[]): RunResult {
  const run = bestRun(context, experiment, runs);
  const { n, L } = experiment.facts;
  if (runs.length > 1)
    warnings.push(
      `This is the best run: ${seriesLabel(run, n)}, ${stepLabel(run.step, L)}, seed ${run.seed}.`,
    );
  return run;
}

function* withWeights({ context, experiments: [{ id }] }: Job, runs: RunSpec[]): Generator<RunResult> {
  for (const run of runs) yield context.store.runs.get(id, run) as RunResult;
}

/** Each takes the stored runs that the request leaves to choose from. */
export const MODEL_WRITERS = {
  async weights(job: Job, runs: RunSpec[]): Promise<Iterable<string>> {
    const kept = keptWeights(job.context.store, job.experiments[0], runs);
    return weightsCsv(withWeights(job, kept), await featuresIfAny(job));
  },
  async 'best-weights'(job: Job, runs: RunSpec[]): Promise<Iterable<string>> {
    return weightsCsv([chooseBest(job, runs)], await featuresIfAny(job));
  },
  async liblinear(job: Job, runs: RunSpec[]): Promise<Iterable<string>> {
    const [experiment] = job.experiments;
    const run = chooseBest(job, runs);
    const features = await featuresOf(job.context, experiment);
    job.warnings.push(...liblinearCautions(features, experiment.facts));
    return [liblinearModel(features, experiment.facts, run)];
  },
};
