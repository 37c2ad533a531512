// What a test result has to be read against: the constant model, and a column that gives the label away.
import { columnName } from '../../src-shared/problems/dataset.ts';
import { LOSS, type LinearProblem, type TestChecks } from '../../src-shared/problems/problem.ts';
import type { Dataset } from '../datasets/matrix.ts';
import type { Rows } from './test-set.ts';

/** With fewer rows, a column may well separate the classes by chance. */
const FEWEST_ROWS = 30;
const MOST_FEATURES = 1e6;
/** A regression's target is given away by a feature that leaves less than this share of its variance. */
const LEAST_RESIDUAL = 1e-9;

export const meanOf = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** For each feature: how many rows of this class have it, and its least and greatest value in the class. */
function rangesIn(
  { matrix, targets }: Rows,
  target: number,
): Record<'counts' | 'least' | 'most', Float64Array> {
  const { rows, features, rowStart, indices, values } = matrix;
  const [counts, least, most] = [0, Infinity, -Infinity].map((start) =>
    new Float64Array(features).fill(start),
  );
  let size = 0;
  for (let i = 0; i < rows; i++) {
    if (targets[i] !== target) continue;
    size++;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      counts[indices[k]]++;
      least[indices[k]] = Math.min(least[indices[k]], values[k]);
      most[indices[k]] = Math.max(most[indices[k]], values[k]);
    }
  }
  // The rows that lack a feature have the value 0.
  counts.forEach(
    (count, j) => count < size && ([least[j], most[j]] = [Math.min(least[j], 0), Math.max(most[j], 0)]),
  );
  return { counts, least, most };
}

/** For each feature, whether the target is a straight line in it. */
function linearIn({
  matrix: { rows, features, rowStart, indices, values },
  targets,
}: Rows): (j: number) => boolean {
  const mean = meanOf(targets);
  const spread = targets.reduce((sum, target) => sum + (target - mean) ** 2, 0);
  const [sums, squares, products] = [0, 1, 2].map(() => new Float64Array(features));
  for (let i = 0; i < rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      sums[indices[k]] += values[k];
      squares[indices[k]] += values[k] ** 2;
      products[indices[k]] += values[k] * (targets[i] - mean);
    }
  }
  return (j) => {
    const own = squares[j] - sums[j] ** 2 / rows;
    return own > LEAST_RESIDUAL * squares[j] && products[j] ** 2 > (1 - LEAST_RESIDUAL) * own * spread;
  };
}

/** The first column from which the training rows' targets follow exactly. */
function revealingColumn(training: Rows, classes: boolean, { table, summary }: Dataset): string | undefined {
  const { rows, features } = training.matrix;
  if (rows < FEWEST_ROWS || features > MOST_FEATURES) return undefined;
  const [positive, negative] = classes ? [1, -1].map((target) => rangesIn(training, target)) : [];
  const reveals = classes
    ? (j: number): boolean => positive.least[j] > negative.most[j] || negative.least[j] > positive.most[j]
    : linearIn(training);
  let next = 0;
  for (const column of table?.columns.filter(({ role }) => role === 'feature') ?? []) {
    const own = Array.from({ length: column.categories?.length ?? 1 }, () => next++);
    // A text column also gives the label away if each of its few values occurs in one class only.
    const isPure = (j: number): boolean => !positive.counts[j] || !negative.counts[j];
    const isCode =
      classes && own.length > 1 && 10 * own.length <= rows && !column.missing && own.every(isPure);
    if (isCode || own.some(reveals)) return columnName(column);
  }
  for (let j = 0; !table && j < features; j++) if (reveals(j)) return `feature ${j + summary.indexBase}`;
  return undefined;
}

/** The test loss of always predicting the training rows' mean. */
export function constantLoss(
  value: (z: number, b: number) => number,
  training: Pick<Rows, 'targets'>,
  test: Pick<Rows, 'targets'>,
): number {
  const mean = meanOf(training.targets);
  return meanOf(test.targets.map((target) => value(mean, target)));
}

/** It takes the rows before any scaling. The baseline of a regression with a loss file is left to the job that runs the file. */
export function testChecks(
  { loss }: LinearProblem,
  classes: boolean,
  training: Rows,
  test: Rows,
  dataset: Dataset,
): TestChecks {
  const value = typeof loss === 'string' ? LOSS[loss].value : () => NaN;
  const larger = meanOf(training.targets) > 0 ? 1 : -1;
  const revealing = revealingColumn(training, classes, dataset);
  return {
    baseline: classes
      ? meanOf(test.targets.map((target) => Number(target !== larger)))
      : constantLoss(value, training, test),
    ...(classes && test.targets.every((target) => target === test.targets[0]) && { hasOneClass: true }),
    ...(revealing && { revealingColumn: revealing }),
  };
}
