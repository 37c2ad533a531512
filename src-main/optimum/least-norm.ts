import type { Matrix } from '../datasets/matrix.ts';
import { minimise, shortfall, type Objective } from './newton.ts';
import { type Budget } from './conjugate-gradients.ts';
import { gramDiagonal, largestMagnitude } from './sparse.ts';

/** Either aᵢᵀx = levelᵢ for every row, or, with signs, signᵢ·aᵢᵀx ≥ levelᵢ. */
export interface Constraints {
  matrix: Matrix;
  levels: Float64Array;
  signs?: Float64Array;
}

const ROUNDS = 40;
const TIGHTENING = 0.1;

function penalty({ matrix, signs }: Constraints, levels: Float64Array, l2: number): Objective {
  if (signs) return shortfall(matrix, signs, levels, l2);
  return { matrix, l2, slope: (z, i) => z - levels[i], curvature: () => 1 };
}

/** The x of least norm that meets feasible constraints, by the method of multipliers; null if it is not reached. */
export function leastNorm(constraints: Constraints, budget: Budget): Float64Array | null {
  const { matrix, levels, signs } = constraints;
  const weakest = gramDiagonal(matrix).reduce((least, value) => Math.min(least, value || least), Infinity);
  const tolerance = 1e-12 * largestMagnitude(levels);
  let x: Float64Array = new Float64Array(matrix.features);
  if (weakest === Infinity) return x;

  let l2 = 1e-3 * weakest;
  let shifts = new Float64Array(matrix.rows);
  let lastChange = Infinity;
  for (let round = 0; round < ROUNDS && budget.passes > 0; round++) {
    const shifted = levels.map((level, i) => level + shifts[i]);
    const point = minimise(penalty(constraints, shifted, l2), x, budget);
    const next = shifted.map((level, i) =>
      signs ? Math.max(0, level - signs[i] * point.z[i]) : level - point.z[i],
    );
    const change = largestMagnitude(next.map((shift, i) => shift - shifts[i]));
    if (change <= tolerance) return point.x;
    // A shift is a multiplier times the weight of the norm, so the two shrink together.
    const factor = change > 0.01 * lastChange ? TIGHTENING : 1;
    [x, l2, shifts, lastChange] = [point.x, l2 * factor, next.map((shift) => shift * factor), change];
  }
  return null;
}
