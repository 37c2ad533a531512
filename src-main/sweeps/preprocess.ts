import type { LinearProblem } from '../../src-shared/problems/problem.ts';
import type { Matrix } from '../datasets/matrix.ts';
import { squaredRowNorms } from '../solver/linear.ts';
import { scaled, type Scaling } from './scaling.ts';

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
export function preprocess(given: Matrix, problem: LinearProblem, scaling?: Scaling): Matrix {
  const matrix = scaling ? scaled(given, scaling) : given;
  if (problem.normalizeRows) normalizeRows(matrix);
  return problem.intercept ? withIntercept(matrix) : matrix;
}
