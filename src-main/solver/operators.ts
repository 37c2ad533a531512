import type { Matrix } from '../datasets/matrix.ts';

/** A loss ℓ(z, b), with its derivatives in z. */
export interface ScalarFunction {
  value(z: number, b: number): number;
  slope(z: number, b: number): number;
  curvature(z: number, b: number): number;
}

/** fᵢ(x) = ℓ(aᵢᵀx, bᵢ) + (γ/2)‖x‖² + Σⱼ r(xⱼ), for a method that works on the rows themselves. */
export interface LinearModel {
  matrix: Matrix;
  targets: Float64Array;
  loss: ScalarFunction;
  l2: number;
  /** r, from a penalty file. */
  penalty?: { value(w: number): number; slope(w: number): number };
}

/** R₁ … Rₙ on ℝᴺ. The methods find a zero of their mean. */
export interface Operators {
  n: number;
  dimension: number;
  /** Writes Rᵢx into `out`. */
  apply(i: number, x: Float64Array, out: Float64Array): void;
  /** Writes the mean of the Rᵢx into `out`, for operators that can do so faster than one by one. */
  applyMean?(x: Float64Array, out: Float64Array): void;
  /** Says that these rows come next. What it returns means nothing, but keeps its loads from being optimised away. */
  prefetch?(rows: Uint32Array): number;
  /** Every Rᵢ is 1/L-cocoercive. */
  L?: number;
  /** The mean is known to be μ-strongly monotone. */
  mu?: number;
  /** γ of a term γx that is no part of any Rᵢ, and is added to each step at the current x. */
  exactL2?: number;
  /** What the operators are the gradients of, on a dataset. */
  model?: LinearModel;
  /** Whether a table holds only the `model`'s slopes. The γ term and the penalty are then taken at the current x. */
  keepsSlopes?: boolean;
  /** Applies a proximal operator to x in place, after each step. */
  prox?(x: Float64Array, step: number): void;
}

/** Writes the mean of the Rᵢx into `out`, which may be x itself. */
export function meanOf(operators: Operators): (x: Float64Array, out: Float64Array) => void {
  if (operators.applyMean) return operators.applyMean;
  const [value, sum] = [0, 1].map(() => new Float64Array(operators.dimension));
  return (x, out) => {
    sum.fill(0);
    for (let i = 0; i < operators.n; i++) {
      operators.apply(i, x, value);
      for (let f = 0; f < sum.length; f++) sum[f] += value[f];
    }
    for (let f = 0; f < sum.length; f++) out[f] = sum[f] / operators.n;
  };
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let f = 0; f < a.length; f++) sum += a[f] * b[f];
  return sum;
}

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let f = 0; f < a.length; f++) sum += (a[f] - b[f]) * (a[f] - b[f]);
  return sum;
}
