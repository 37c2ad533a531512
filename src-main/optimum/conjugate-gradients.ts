import { dot } from '../solver/operators.ts';
import { addScaled } from './sparse.ts';

/** The passes over the data that are left. Counting work, not time, gives every machine the same verdict. */
export interface Budget {
  passes: number;
}

/** A positive semidefinite H, and the passes that one product with it costs. */
export interface Hessian {
  times(v: Float64Array): Float64Array;
  diagonal: Float64Array;
  cost: number;
}

/** Solves Hd = −g to a relative `tolerance`, preconditioned by the diagonal of H. */
export function newtonDirection(
  { times, diagonal, cost }: Hessian,
  gradient: Float64Array,
  tolerance: number,
  budget: Budget,
): Float64Array {
  const precondition = (r: Float64Array): Float64Array =>
    r.map((value, j) => (diagonal[j] ? value / diagonal[j] : 0));
  const direction = new Float64Array(gradient.length);
  const residual = gradient.map((value) => -value);
  let search = precondition(residual);
  let size = dot(residual, search);
  const goal = size * tolerance ** 2;
  for (let left = 20 * gradient.length; left > 0 && size > goal && budget.passes > 0; left--) {
    budget.passes -= cost;
    const product = times(search);
    const curvature = dot(search, product);
    // What is left of the residual is rounding in the null space of H, and following it would blow x up.
    if (!(curvature > 1e-15 * search.reduce((sum, value, j) => sum + diagonal[j] * value ** 2, 0))) break;
    addScaled(direction, size / curvature, search);
    addScaled(residual, -size / curvature, product);
    const next = precondition(residual);
    const nextSize = dot(residual, next);
    addScaled(next, nextSize / size, search);
    [search, size] = [next, nextSize];
  }
  return direction;
}
