import type { Start, Optimum, RotationProblem } from '../../src-shared/problems/problem.ts';
import { lossOf, rowSmoothness, sharedGradient, squaredRowNorms, type LinearData } from '../solver/linear.ts';
import { exactMean, objectiveAt } from '../solver/measure.ts';
import { dot } from '../solver/operators.ts';
import { largestMagnitude, meanRow, rowProducts } from './sparse.ts';

const GAP_INTERVALS = 16;

/** How x⁰ = 0 lies from the minimiser `x`, for Rᵢ = ∇fᵢ with γx and the penalty inside it. */
export function startOf(linear: LinearData, x: Float64Array): Start {
  const { matrix, targets } = linear;
  const loss = lossOf(linear);
  const z = rowProducts(matrix, x);
  const norms = squaredRowNorms(matrix);
  const squaredDistance = dot(x, x);
  const firstSlopes = targets.map((b) => loss.slope(0, b));
  const firstSharedSlope = linear.penalty?.slope(0) ?? 0;
  const gradient = meanRow(matrix, firstSlopes).map((value) => value + firstSharedSlope);

  /** For the table yᵢ = slopeᵢ·aᵢ, with `sharedSlope` added to each entry. */
  function tableResidual(slopes: Float64Array, sharedSlope: number): number {
    const shared = sharedGradient(linear, x).map((value) => value - sharedSlope);
    const alongRows = rowProducts(matrix, shared);
    const ofRows = slopes.map((slope, i) => {
      const change = loss.slope(z[i], targets[i]) - slope;
      return change ** 2 * norms[i] + 2 * change * alongRows[i];
    });
    return exactMean(ofRows) + dot(shared, shared);
  }

  const L = largestMagnitude(rowSmoothness(linear, norms));
  const least = objectiveAt(linear, x);
  const gapAt = (step: number): number =>
    objectiveAt(
      linear,
      gradient.map((value) => step * value),
    ) - least;
  return {
    squaredDistance,
    squaredGradient: dot(gradient, gradient),
    alignment: -dot(x, gradient),
    tableResidual: {
      zeros: tableResidual(new Float64Array(matrix.rows), 0),
      gradients: tableResidual(firstSlopes, firstSharedSlope),
    },
    gaps: Array.from({ length: GAP_INTERVALS + 1 }, (_, k) => gapAt(k / GAP_INTERVALS / (2 * L))),
  };
}

/** x* = 0, seen from x⁰ = (1, 0), where ‖Rx⁰‖² = ⟨x⁰, Rx⁰⟩ = cos²(τ/2). */
export function rotationOptimum({ angleDegrees }: RotationProblem): Optimum & { status: 'found' } {
  const squared = Math.cos((angleDegrees * Math.PI) / 360) ** 2;
  const start = {
    squaredDistance: 1,
    squaredGradient: squared,
    alignment: squared,
    tableResidual: { zeros: 0, gradients: squared },
    gaps: [],
  };
  return { status: 'found', objective: 0, gradientNorm: 0, x: new Float64Array(2), start };
}
