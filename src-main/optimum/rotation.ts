import type { Optimum, RotationProblem } from '../../src-shared/problems/problem.ts';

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
