import type { Matrix } from '../datasets/matrix.ts';
import { addRow, rowDot } from '../solver/linear.ts';

/** y ← y + factor·x. */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let j = 0; j < y.length; j++) y[j] += factor * x[j];
}

export const largestMagnitude = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Ax. */
export function rowProducts(matrix: Matrix, x: Float64Array): Float64Array {
  return new Float64Array(matrix.rows).map((_, i) => rowDot(matrix, i, x));
}

/** meanᵢ wᵢaᵢ, with compensated sums: a gradient's terms cancel near the optimum. */
export function meanRow(matrix: Matrix, weights: Float64Array): Float64Array {
  const { rows, features, rowStart, indices, values } = matrix;
  const sums = new Float64Array(features);
  const lost = new Float64Array(features);
  for (let i = 0; i < rows; i++) {
    if (weights[i] === 0) continue;
    for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
      const j = indices[k];
      const term = weights[i] * values[k] - lost[j];
      const sum = sums[j] + term;
      lost[j] = sum - sums[j] - term;
      sums[j] = sum;
    }
  }
  return sums.map((sum) => sum / rows);
}

/** The diagonal of meanᵢ wᵢaᵢaᵢᵀ; without weights, the mean square of each feature. */
export function gramDiagonal(matrix: Matrix, weights?: Float64Array): Float64Array {
  const { rows, features, rowStart, indices, values } = matrix;
  const diagonal = new Float64Array(features);
  for (let i = 0; i < rows; i++) {
    const weight = (weights?.[i] ?? 1) / rows;
    if (weight === 0) continue;
    for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
      diagonal[indices[k]] += weight * values[k] * values[k];
    }
  }
  return diagonal;
}

/** (meanᵢ wᵢaᵢaᵢᵀ)v, in one pass over the rows that have weight. */
export function gramTimes(matrix: Matrix, weights: Float64Array, v: Float64Array): Float64Array {
  const product = new Float64Array(matrix.features);
  for (let i = 0; i < matrix.rows; i++) {
    if (weights[i] !== 0) addRow(matrix, i, (weights[i] * rowDot(matrix, i, v)) / matrix.rows, product);
  }
  return product;
}

/** Aᵀ. */
export function transposed({ rows, features, rowStart, indices, values }: Matrix): Matrix {
  const starts = new Uint32Array(features + 1);
  for (const j of indices) starts[j + 1]++;
  for (let j = 0; j < features; j++) starts[j + 1] += starts[j];
  const columns = { indices: new Uint32Array(indices.length), values: new Float64Array(values.length) };
  const next = starts.slice();
  for (let i = 0; i < rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      columns.indices[next[indices[k]]] = i;
      columns.values[next[indices[k]]++] = values[k];
    }
  }
  return { rows: features, features: rows, rowStart: starts, ...columns };
}
