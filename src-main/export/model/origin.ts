import type { LinearProblem } from '../../../src-shared/problems/problem.ts';
import type { Experiment } from '../../../src-shared/sweeps/experiment.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import { spell } from '../../../src-shared/text/messages.ts';
import { featureNames } from '../../datasets/table/coding.ts';
import type { LabContext } from '../../experiments/context.ts';
import type { Store } from '../../store/store.ts';
import type { Origin } from '../../sweeps/opened.ts';

export const INTERCEPT = '(intercept)';

/** What is needed to give an experiment's weights the names and units of its file. */
export interface Features extends Origin {
  problem: LinearProblem;
  indexBase: number;
  /** Features count from 0. */
  nameOf(feature: number): string;
}

export function wasTable(store: Store, { sweep: { problem }, facts }: Experiment): boolean {
  const known = store.datasets.known().find(({ hash }) => hash === facts.datasetHash);
  const format = (problem.kind === 'linear' && problem.read.format) || known?.summary.format;
  return format === 'csv' || format === 'arff';
}

/** Reads the data again, as names and scaling are not stored. */
export async function featuresOf(context: LabContext, experiment: Experiment): Promise<Features> {
  const { name, sweep, facts } = experiment;
  if (sweep.problem.kind !== 'linear') throw new InputError(`"${name}" has no dataset, and so no model.`);
  const { problem } = sweep;
  const { origin = { negativeLabels: [] }, summary } = await context.reopenProblem(experiment);
  const names = origin.table ? featureNames(origin.table) : [];
  const indexBase = summary?.indexBase ?? 1;
  const nameOf = (feature: number): string =>
    problem.intercept && feature === facts.features - 1
      ? INTERCEPT
      : (names[feature] ?? `feature ${feature + indexBase}`);
  return { ...origin, problem, indexBase, nameOf };
}

/** The features, or the reason why they cannot be read, for an export that can do without them. */
export function featuresOrReason(
  context: LabContext,
  experiment: Experiment,
  { withAdvice = true } = {},
): Promise<Features | string> {
  return featuresOf(context, experiment).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    return `The features' names and units need the data. ${withAdvice ? error.message : spell({ words: error.detail.words })}`;
  });
}

export const NO_UNITS =
  "Each row was divided by its own norm, so no weights give the same values in the file's units.";

/** aᵀx in the file's units is aᵀweights + constant, but for any division of the row by its norm. */
export function inFileUnits(
  { problem, scaling, targetMean = 0 }: Features,
  x: Float64Array,
): { weights: Float64Array; constant: number } {
  const own = problem.intercept ? x.subarray(0, -1) : x;
  const weights = scaling
    ? own.map((weight, j) => (scaling.divisors[j] ? weight / scaling.divisors[j] : 0))
    : own;
  const shift = scaling?.means?.reduce((sum, mean, j) => sum + mean * weights[j], 0) ?? 0;
  return { weights, constant: (problem.intercept ? x[x.length - 1] : 0) - shift + targetMean };
}

/** Centring makes a constant even without an intercept. */
export function hasConstant({ problem, targetMean }: Features): boolean {
  return problem.intercept || Boolean(problem.standardizeFeatures) || targetMean !== undefined;
}

/** One for each weight, and then one more for a constant that has no weight of its own. Null with normalised rows. */
export function originalWeights(features: Features, x: Float64Array): Float64Array | null {
  if (features.problem.normalizeRows) return null;
  const { weights, constant } = inFileUnits(features, x);
  if (!hasConstant(features)) return weights;
  const all = new Float64Array(weights.length + 1).fill(constant);
  all.set(weights);
  return all;
}
