import { createHash } from 'node:crypto';
import { l2Of } from '../../src-shared/problems/l2.ts';
import { takesClasses, type Declared, type PenaltyTraits } from '../../src-shared/problems/losses.ts';
import type { LinearProblem } from '../../src-shared/problems/problem.ts';
import { settingsOf, type Code } from '../../src-shared/text/code.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { loadDataset } from '../datasets/load.ts';
import type { Dataset, Matrix } from '../datasets/matrix.ts';
import { stage } from '../kernel/stage.ts';
import { squaredRowNorms } from '../solver/linear.ts';
import type { OpenProblem } from './opened.ts';
import { problemKey } from './problem-key.ts';
import { scalingOf, scaled, type Scaling } from './scaling.ts';
import { classesOf, targetsOf } from './targets.ts';
import { heldOutRows, loadTestFile, splitRows, testFacts, testRowsOf } from './test-set.ts';
import path from 'node:path';
import { meanOf, testChecks } from './test-checks.ts';

function normalizeRows(matrix: Matrix): void {
  const { rowStart, values } = matrix;
  squaredRowNorms(matrix).forEach((squaredNorm, i) => {
    const norm = Math.sqrt(squaredNorm) || 1;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) values[k] /= norm;
  });
}

function withIntercept(matrix: Matrix): Matrix {
  const { rows, features } = matrix;
  const rowStart = matrix.rowStart.map((start, i) => start + i);
  const indices = new Uint32Array(rowStart[rows]).fill(features);
  const values = new Float64Array(rowStart[rows]).fill(1);
  for (let i = 0; i < rows; i++) {
    const [start, end] = [matrix.rowStart[i], matrix.rowStart[i + 1]];
    indices.set(matrix.indices.subarray(start, end), rowStart[i]);
    values.set(matrix.values.subarray(start, end), rowStart[i]);
  }
  return { rows, features: features + 1, rowStart, indices, values };
}

/** The matrix that the problem asks for, of training or test rows. It may change the given one. */
function preprocess(given: Matrix, problem: LinearProblem, scaling?: Scaling): Matrix {
  const matrix = scaling ? scaled(given, scaling) : given;
  if (problem.normalizeRows) normalizeRows(matrix);
  return problem.intercept ? withIntercept(matrix) : matrix;
}

/** Tells two readings of the same bytes apart, whether their choices were detected or asked for. */
function readingOf({ matrix, labels, summary, table }: Dataset): unknown[] {
  const digest = createHash('sha256').update(labels);
  // Only a table can give other entries from the same bytes: its columns can be chosen.
  if (table) digest.update(matrix.indices).update(matrix.values);
  return [
    matrix.features,
    matrix.values.length,
    summary.indexBase,
    summary.maxSquaredRowNorm,
    digest.digest('hex'),
  ];
}

/** A loss file or a penalty file in the problem's key. Its name and its path are no part of it. */
function termKey(code: Code, traits?: PenaltyTraits): unknown[] {
  return [code.source, settingsOf(code), traits?.smoothness.toPrecision(8)];
}

/** It runs no file: `declared` has what the problem's files say of themselves. */
export function stageProblem(
  problem: LinearProblem,
  dataset: Dataset,
  testFile?: Dataset,
  declared: Declared = {},
): OpenProblem {
  const { loss, penalty, prox, scaleFeatures, standardizeFeatures, normalizeRows, intercept, holdOut } =
    problem;
  const file = path.basename(problem.dataset);
  const hasClasses = takesClasses(problem, declared) === true;
  const { targets, positiveLabels } = targetsOf(dataset, problem, file, hasClasses);
  const classes = positiveLabels ? classesOf(dataset) : [];
  const reading = readingOf(dataset);
  const all = { matrix: dataset.matrix, targets };
  const filed = testFile && testRowsOf(testFile, classes, positiveLabels, path.basename(problem.test ?? ''));
  const [training, raw] = holdOut ? splitRows(all, problem, holdOut, hasClasses) : [all, filed];

  const checks = raw && testChecks(problem, hasClasses, training, raw, dataset);
  const targetMean = problem.centerTargets && !positiveLabels ? meanOf(training.targets) : undefined;
  const centred = (targets: Float64Array): Float64Array =>
    targetMean === undefined ? targets : targets.map((target) => target - targetMean);
  const scaling = scalingOf(training.matrix, problem, dataset.table);
  const matrix = preprocess(
    training.matrix,
    problem,
    scaleFeatures || standardizeFeatures ? scaling : undefined,
  );
  const test = raw && { matrix: preprocess(raw.matrix, problem, scaling), targets: centred(raw.targets) };
  const l2 = l2Of(problem, { n: matrix.rows });
  const { lossFile = { smoothness: NaN }, penaltyFile } = declared;
  const constants = { loss: typeof loss === 'string' ? loss : lossFile, penalty: penaltyFile, l2 };
  const staged = stage({ matrix, targets: centred(training.targets), ...constants, prox, test });

  const { L, meanL } = staged;
  if (L === 0 || matrix.features === 0)
    throw new InputError(`${file}: every feature is zero, so there is nothing to fit.`);
  const weights = [l2, prox?.l1 ?? 0, prox?.l2 ?? 0, prox?.lower, prox?.upper];
  const key = problemKey({ ...problem, centerTargets: targetMean === undefined ? undefined : true }, [
    dataset.hash,
    reading,
    [
      standardizeFeatures === true ? 'standardised' : standardizeFeatures || scaleFeatures,
      normalizeRows,
      intercept,
    ],
    [typeof loss === 'string' ? loss : termKey(loss, declared.lossFile), positiveLabels, ...weights],
    ...(penalty ? [['penalty', termKey(penalty, penaltyFile)]] : []),
    ...(holdOut ? [['held out', matrix.rows]] : []),
    // Databases hold runs in which such features were scaled up, and those must not pass for runs of this problem.
    ...(scaling?.nearlyConstant?.length ? [['constant', scaling.nearlyConstant]] : []),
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
    ...(typeof problem.l2 === 'string' && { writtenL2: problem.l2.replace(/\s/g, '') }),
    ...declared,
    ...(test && testFacts(test, testFile, filed?.notices)),
    ...(checks && { testChecks: checks }),
  };
  const negativeLabels = classes.filter((label) => !positiveLabels?.includes(label));
  const origin = { table: dataset.table, testTable: testFile?.table, scaling, targetMean, negativeLabels };
  // The form cannot know which of these a loss file uses, and the stored problem must not claim the other.
  const unused =
    declared.lossFile && (hasClasses ? { centerTargets: undefined } : { positiveLabels: undefined });
  return { problem: { ...problem, ...unused, l2 }, facts, summary: dataset.summary, staged, origin };
}

export async function job(
  { problem, declared, cacheFolder }: { problem: LinearProblem; declared?: Declared; cacheFolder?: string },
  onProgress: (fraction: number) => void,
): Promise<OpenProblem> {
  const { read, test, holdOut: share } = problem;
  const holdOut = share ? { share, rowsOf: (n: number) => heldOutRows(n, share) } : undefined;
  const dataset = await loadDataset(problem.dataset, { read, holdOut, cacheFolder, onProgress });
  return stageProblem(
    problem,
    dataset,
    test ? await loadTestFile(test, dataset, read, cacheFolder) : undefined,
    declared,
  );
}
