import { createHash } from 'node:crypto';
import path from 'node:path';
import { InputError } from '../../src-shared/text/errors.ts';
import type { LinearProblem } from '../../src-shared/problems/problem.ts';
import { l2Of } from '../../src-shared/problems/l2.ts';
import { loadDataset } from '../datasets/load.ts';
import type { Dataset } from '../datasets/matrix.ts';
import { stage } from '../kernel/stage.ts';
import type { OpenProblem } from './opened.ts';
import { preprocess } from './preprocess.ts';
import { problemKey } from './problem-key.ts';
import { targetsOf } from './targets.ts';

/** Tells two readings of the same bytes apart, whether their choices were detected or asked for. */
function readingOf({ matrix, labels, summary }: Dataset): unknown[] {
  const digest = createHash('sha256').update(labels);
  // Only a table can give other entries from the same bytes: its columns can be chosen.
  if (summary.format === 'csv') digest.update(matrix.indices).update(matrix.values);
  return [
    matrix.features,
    matrix.values.length,
    summary.indexBase,
    summary.maxSquaredRowNorm,
    digest.digest('hex'),
  ];
}

export function stageProblem(problem: LinearProblem, dataset: Dataset): OpenProblem {
  const { loss, prox, scaleFeatures, normalizeRows, intercept } = problem;
  const file = path.basename(problem.dataset);
  const { targets, positiveLabels } = targetsOf(dataset, problem, file);
  const reading = readingOf(dataset);
  const matrix = preprocess(dataset.matrix, problem);
  const l2 = l2Of(problem, { n: matrix.rows });
  const staged = stage({ matrix, targets, loss, l2, prox });

  const { L, meanL } = staged;
  if (L === 0 || matrix.features === 0)
    throw new InputError(`${file}: every feature is zero, so there is nothing to fit.`);
  const penalty = [l2, prox?.l1 ?? 0, prox?.l2 ?? 0, prox?.lower, prox?.upper];
  const key = problemKey([
    dataset.hash,
    reading,
    [scaleFeatures, normalizeRows, intercept],
    [loss, positiveLabels, ...penalty],
  ]);
  const facts = {
    key,
    n: matrix.rows,
    features: matrix.features,
    nonzeros: matrix.values.length,
    L,
    meanL,
    datasetHash: dataset.hash,
    positiveLabels,
  };
  return { problem: { ...problem, l2 }, facts, summary: dataset.summary, staged };
}

export async function job(
  { problem, cacheFolder }: { problem: LinearProblem; cacheFolder?: string },
  onProgress: (fraction: number) => void,
): Promise<OpenProblem> {
  return stageProblem(
    problem,
    await loadDataset(problem.dataset, { read: problem.read, cacheFolder, onProgress }),
  );
}
