import { denseBytes, type LinearProblem } from '../../src-shared/problems/problem.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { formatBytes, grouped } from '../../src-shared/text/numbers.ts';
import { setting, words } from '../../src-shared/text/messages.ts';
import { DATASET_LIMITS, memoryAtHand } from '../datasets/limits.ts';
import { indexArrayFor, largestMagnitudes, type Matrix } from '../datasets/matrix.ts';
import type { TableCoding } from '../datasets/table/coding.ts';

/** Feature j becomes (aⱼ − meanⱼ)/divisorⱼ. A divisor of 0 marks one that tells the training rows nothing: it becomes 0. */
export interface Scaling {
  divisors: Float64Array;
  means?: Float64Array;
  /** The features that count as constant although their values differ, as they differ only by rounding. */
  nearlyConstant?: number[];
}

/** From the training rows alone. Unscaled, it is still needed for test rows, to drop what training never saw. */
export function scalingOf(
  training: Matrix,
  problem: LinearProblem,
  table?: TableCoding,
): Scaling | undefined {
  if (problem.standardizeFeatures === 'numbers' && table) return sparingIndicators(training, table);
  if (problem.standardizeFeatures) return standardScaling(training);
  if (problem.scaleFeatures) return { divisors: largestMagnitudes(training) };
  return (problem.test ?? problem.holdOut)
    ? { divisors: largestMagnitudes(training).map(Math.sign) }
    : undefined;
}

function sparingIndicators(training: Matrix, table: TableCoding): Scaling {
  const { divisors, means } = standardScaling(training);
  const largest = largestMagnitudes(training);
  for (const j of indicatorsOf(table)) [divisors[j], means[j]] = [largest[j], 0];
  return { divisors, means };
}

/** The features that are indicators of a text column's values. */
export function indicatorsOf({ columns }: TableCoding): number[] {
  const widths = columns.filter(({ role }) => role === 'feature').map(({ categories }) => categories?.length);
  let next = 0;
  return widths.flatMap((width) => {
    const first = next;
    next += width ?? 1;
    return Array.from({ length: width ?? 0 }, (_, at) => first + at);
  });
}

/** The deviation is the population's, as in scikit-learn's StandardScaler. */
function standardScaling(matrix: Matrix): Required<Scaling> {
  const { rows, features, indices, values } = matrix;
  const largest = largestMagnitudes(matrix);
  const [sums, squares] = [new Float64Array(features), new Float64Array(features)];
  const [counts, atLargest] = [new Uint32Array(features), new Int32Array(features)];
  values.forEach((value, k) => {
    sums[indices[k]] += value;
    counts[indices[k]]++;
    if (Math.abs(value) === largest[indices[k]]) atLargest[indices[k]] += Math.sign(value);
  });
  const means = sums.map((sum) => sum / rows);
  // In units of the largest value, so that no square underflows.
  values.forEach(
    (value, k) => (squares[indices[k]] += ((value - means[indices[k]]) / largest[indices[k]]) ** 2),
  );
  const nearlyConstant: number[] = [];
  const divisors = squares.map((sum, j) => {
    if (counts[j] === 0 || Math.abs(atLargest[j]) === rows) return 0;
    const mean = means[j] / largest[j];
    const variance = (sum + (rows - counts[j]) * mean ** 2) / rows;
    // As in scikit-learn, a variance within the bound on its own rounding error is taken for zero.
    const error = rows * Number.EPSILON;
    if (variance > error * variance + (error * mean) ** 2) return largest[j] * Math.sqrt(variance);
    nearlyConstant.push(j);
    return 0;
  });
  return { divisors, means, nearlyConstant };
}

/** The matrix with the scaling's features, and no others. Unless it centres, it works in place. */
export function scaled(matrix: Matrix, { divisors, means }: Scaling): Matrix {
  if (means) return centred(matrix, divisors, means);
  const { rows, rowStart, indices, values } = matrix;
  let kept = 0;
  for (let i = 0, k = 0; i < rows; rowStart[++i] = kept) {
    for (; k < rowStart[i + 1]; k++) {
      if (indices[k] >= divisors.length || divisors[indices[k]] === 0) continue;
      values[kept] = values[k] / divisors[indices[k]];
      indices[kept++] = indices[k];
    }
  }
  const Indices = indexArrayFor(divisors.length);
  const used = indices.subarray(0, kept);
  const features = divisors.length;
  return {
    rows,
    features,
    rowStart,
    indices: used instanceof Indices ? used : new Indices(used),
    values: values.subarray(0, kept),
  };
}

function centred(matrix: Matrix, divisors: Float64Array, means: Float64Array): Matrix {
  const { rows } = matrix;
  const features = divisors.length;
  // Subtracting a mean fills in a feature's zeros. The other features stay sparse.
  const filled = Uint32Array.from(divisors.keys()).filter((j) => divisors[j] !== 0 && means[j] !== 0);
  refuseTooDense(rows, filled.length);
  const isSparse = (j: number): boolean => j < features && divisors[j] !== 0 && means[j] === 0;
  let entries = rows * filled.length;
  for (const j of matrix.indices) if (isSparse(j)) entries++;
  const rowStart = new Uint32Array(rows + 1);
  const indices = new (indexArrayFor(features))(entries);
  const values = new Float64Array(indices.length);
  let kept = 0;
  function put(j: number, value: number): void {
    values[kept] = (value - means[j]) / divisors[j];
    if (values[kept] !== 0) indices[kept++] = j;
  }
  for (let i = 0; i < rows; rowStart[++i] = kept) {
    let k = matrix.rowStart[i];
    const end = matrix.rowStart[i + 1];
    for (let at = 0; at <= filled.length; at++) {
      const j = at < filled.length ? filled[at] : features;
      for (; k < end && matrix.indices[k] < j; k++)
        if (isSparse(matrix.indices[k])) put(matrix.indices[k], matrix.values[k]);
      if (j < features) put(j, k < end && matrix.indices[k] === j ? matrix.values[k] : 0);
    }
  }
  return { rows, features, rowStart, indices: indices.subarray(0, kept), values: values.subarray(0, kept) };
}

function refuseTooDense(n: number, features: number): void {
  const bytes = denseBytes({ n, features });
  // Staging makes a second copy.
  if (n * features <= DATASET_LIMITS.nonzeros && 2 * bytes <= memoryAtHand()) return;
  const limit =
    n * features > DATASET_LIMITS.nonzeros
      ? `the limit is ${grouped(DATASET_LIMITS.nonzeros)} values`
      : `that must fit twice in the ${formatBytes(memoryAtHand())} that is free`;
  throw new InputError({
    code: 'too-large',
    args: { bytes },
    words: words`${setting('standardizeFeatures')} fills in the zeros, which gives ${grouped(n * features)} values in ${formatBytes(bytes)}; ${limit}.`,
    advice: words`Use ${setting('scaleFeatures')} instead: it keeps the data sparse.`,
    remedies: ['scale-features'],
  });
}
