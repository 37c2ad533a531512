import { LOSS, type Loss } from '../../src-shared/problems/losses.ts';
import type { LossName, Prox } from '../../src-shared/problems/problem.ts';
import type { Matrix } from '../datasets/matrix.ts';

/** A penalty file's r(w), with its first two derivatives. */
export interface SmoothPenalty {
  value(w: number): number;
  slope(w: number): number;
  curvature(w: number): number;
  smoothness: number;
}

/** fᵢ(x) = ℓ(aᵢᵀx, bᵢ) + (γ/2)‖x‖² + Σⱼ r(xⱼ), after any scaling and with any intercept column. */
export interface LinearData {
  matrix: Matrix;
  /** bᵢ: ±1 for classes, and otherwise the label itself. */
  targets: Float64Array;
  /** A built-in loss's name, or the functions of a loss file. */
  loss: LossName | Loss;
  penalty?: SmoothPenalty;
  l2: number;
  prox?: Prox;
  /** Rows that are only scored. They have the same features, prepared in the same way. */
  test?: Pick<LinearData, 'matrix' | 'targets'>;
}

/** All that L needs to know of the terms of fᵢ. */
export interface Constants {
  loss: LossName | { smoothness: number };
  penalty?: { smoothness: number };
  l2: number;
}

export const lossOf = ({ loss }: Pick<LinearData, 'loss'>): Loss =>
  typeof loss === 'string' ? LOSS[loss] : loss;

/** One weight of the proximal operator of step·h. */
export function proxOf(
  { l1, l2, lower = -Infinity, upper = Infinity }: Prox,
  step: number,
  v: number,
): number {
  const shrunk = (Math.sign(v) * Math.max(Math.abs(v) - step * l1, 0)) / (1 + step * l2);
  return Math.min(Math.max(shrunk, lower), upper);
}

/** Each weight of x⁰: zero, or the nearest value in the box. */
export function startingWeight(prox: Prox | undefined): number {
  return prox ? proxOf(prox, 0, 0) : 0;
}

/** aᵢᵀx. */
export function rowDot({ rowStart, indices, values }: Matrix, i: number, x: Float64Array): number {
  let sum = 0;
  for (let k = rowStart[i]; k < rowStart[i + 1]; k++) sum += values[k] * x[indices[k]];
  return sum;
}

/** x ← x + factor·aᵢ. */
export function addRow(
  { rowStart, indices, values }: Matrix,
  i: number,
  factor: number,
  x: Float64Array,
): void {
  for (let k = rowStart[i]; k < rowStart[i + 1]; k++) x[indices[k]] += factor * values[k];
}

export function squaredRowNorms({ rows, rowStart, values }: Matrix): Float64Array {
  const norms = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) sum += values[k] * values[k];
    norms[i] = sum;
  }
  return norms;
}

/** c·s + γ, plus a penalty's smoothness. With s = ‖aᵢ‖² that is Lᵢ. */
export function smoothnessAt({ loss, l2, penalty }: Constants, s: number): number {
  return (typeof loss === 'string' ? LOSS[loss] : loss).smoothness * s + l2 + (penalty?.smoothness ?? 0);
}

export function rowSmoothness(constants: Constants, squaredNorms: Float64Array): Float64Array {
  return squaredNorms.map((norm) => smoothnessAt(constants, norm));
}

/** The gradient of the terms that all rows share: γx, and the penalty's slopes. */
export function sharedGradient(
  { l2, penalty }: Pick<LinearData, 'l2' | 'penalty'>,
  x: Float64Array,
): Float64Array {
  return x.map((w) => l2 * w + (penalty?.slope(w) ?? 0));
}
