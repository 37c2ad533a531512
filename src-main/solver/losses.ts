import type { LossName } from '../../src-shared/problems/problem.ts';

/** ℓ(z, b) and its first two derivatives in z, for the prediction z = aᵀx and the target b. */
export interface Loss {
  value(z: number, b: number): number;
  slope(z: number, b: number): number;
  curvature(z: number, b: number): number;
  /** The largest curvature: the c of L = c·max‖aᵢ‖² + γ. */
  smoothness: number;
}

export const LOSS: Record<LossName, Loss> = {
  logistic: {
    value: (z, b) => Math.max(-b * z, 0) + Math.log1p(Math.exp(-Math.abs(z))),
    slope: (z, b) => -b / (1 + Math.exp(b * z)),
    curvature(z) {
      const e = Math.exp(-Math.abs(z));
      return e / (1 + e) ** 2;
    },
    smoothness: 1 / 4,
  },
  'squared-hinge': {
    value: (z, b) => Math.max(0, 1 - b * z) ** 2,
    slope: (z, b) => -2 * b * Math.max(0, 1 - b * z),
    curvature: (z, b) => (b * z < 1 ? 2 : 0),
    smoothness: 2,
  },
  'least-squares': {
    value: (z, b) => (z - b) ** 2 / 2,
    slope: (z, b) => z - b,
    curvature: () => 1,
    smoothness: 1,
  },
};
