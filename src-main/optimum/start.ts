import type { Start, Optimum, RotationProblem } from '../../src-shared/problems/problem.ts';
import { rowSmoothness, squaredRowNorms, type LinearData } from '../solver/linear.ts';
import { LOSS } from '../../src-shared/problems/losses.ts';
import { dot } from '../solver/operators.ts';
import { largestMagnitude, meanRow, rowProducts } from './sparse.ts';

const GAP_INTERVALS = 16;

/** Compensated, because F − F* is plotted down to the last digits of F*. */
function mean(values: Float64Array): number {
  let [sum, lost] = [0, 0];
  for (const value of values) {
    const next = sum + (value - lost);
    [sum, lost] = [next, next - sum - (value - lost)];
  }
  return sum / values.length;
}

export function objectiveAt({ matrix, targets, loss, l2 }: LinearData, x: Float64Array): number {
  return mean(rowProducts(matrix, x).map((z, i) => LOSS[loss].value(z, targets[i]))) + (l2 / 2) * dot(x, x);
}

/** How x⁰ = 0 lies from the minimiser `x`, for Rᵢ = ∇fᵢ with γx inside it. */
export function startOf(linear: LinearData, x: Float64Array): Start {
  const { matrix, targets, loss, l2 } = linear;
  const z = rowProducts(matrix, x);
  const norms = squaredRowNorms(matrix);
  const squaredDistance = dot(x, x);
  const firstSlopes = targets.map((b) => LOSS[loss].slope(0, b));
  const gradient = meanRow(matrix, firstSlopes);

  /** For the table yᵢ = slopeᵢ·aᵢ. */
  const tableResidual = (slopes: Float64Array): number =>
    mean(
      slopes.map((slope, i) => {
        const change = LOSS[loss].slope(z[i], targets[i]) - slope;
        return change ** 2 * norms[i] + 2 * change * l2 * z[i] + l2 ** 2 * squaredDistance;
      }),
    );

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
      zeros: tableResidual(new Float64Array(matrix.rows)),
      gradients: tableResidual(firstSlopes),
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
