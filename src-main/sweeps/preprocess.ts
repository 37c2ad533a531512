import type { LinearProblem } from '../../src-shared/problems/problem.ts';
import type { Matrix } from '../datasets/matrix.ts';
import { squaredRowNorms } from '../solver/linear.ts';

/** Scaling without centring keeps the matrix sparse. */
function scaleFeatures({ features, indices, values }: Matrix): void {
  const largest = new Float64Array(features);
  for (let k = 0; k < values.length; k++)
    largest[indices[k]] = Math.max(largest[indices[k]], Math.abs(values[k]));
  for (let k = 0; k < values.length; k++) values[k] /= largest[indices[k]];
}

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

/** The matrix that the problem asks for. It scales the given one in place. */
export function preprocess(matrix: Matrix, problem: LinearProblem): Matrix {
  if (problem.scaleFeatures) scaleFeatures(matrix);
  if (problem.normalizeRows) normalizeRows(matrix);
  return problem.intercept ? withIntercept(matrix) : matrix;
}
