/** R₁ … Rₙ on ℝᴺ. The methods find a zero of their mean. */
export interface Operators {
  n: number;
  dimension: number;
  /** Writes Rᵢx into `out`. */
  apply(i: number, x: Float64Array, out: Float64Array): void;
  /** γ of a term γx that is no part of any Rᵢ, and is added to each step at the current x. */
  exactL2?: number;
  /** Applies a proximal operator to x in place, after each step. */
  prox?(x: Float64Array, step: number): void;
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
