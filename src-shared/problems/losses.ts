export const LOSSES = ['logistic', 'squared-hinge', 'least-squares'] as const;
export type LossName = (typeof LOSSES)[number];

/** A loss ℓ(z, b) of the prediction z = aᵀx and the target b. */
export interface Loss {
  label: string;
  /** Whether the targets are classes, b = ±1. Otherwise the problem is a regression on the labels themselves. */
  classes: boolean;
  value(z: number, b: number): number;
  /** The first and the second derivative in z. */
  slope(z: number, b: number): number;
  curvature(z: number, b: number): number;
  /** The largest curvature: the c of L = c·max‖aᵢ‖² + γ. */
  smoothness: number;
  /** Whether some z minimises ℓ. If none does, separable classes have no minimiser without regularisation. */
  hasMinimum: boolean;
  /** The margin bz from which ℓ is constant; null for a loss that is strictly convex in z. */
  flatFrom: number | null;
}

export const LOSS: Record<LossName, Loss> = {
  logistic: {
    label: 'logistic',
    classes: true,
    value: (z, b) => Math.max(-b * z, 0) + Math.log1p(Math.exp(-Math.abs(z))),
    slope: (z, b) => -b / (1 + Math.exp(b * z)),
    curvature(z) {
      const e = Math.exp(-Math.abs(z));
      return e / (1 + e) ** 2;
    },
    smoothness: 1 / 4,
    hasMinimum: false,
    flatFrom: null,
  },
  'squared-hinge': {
    label: 'squared hinge',
    classes: true,
    value: (z, b) => Math.max(0, 1 - b * z) ** 2,
    slope: (z, b) => -2 * b * Math.max(0, 1 - b * z),
    curvature: (z, b) => (b * z < 1 ? 2 : 0),
    smoothness: 2,
    hasMinimum: true,
    flatFrom: 1,
  },
  'least-squares': {
    label: 'least squares',
    classes: false,
    value: (z, b) => (z - b) ** 2 / 2,
    slope: (z, b) => z - b,
    curvature: () => 1,
    smoothness: 1,
    hasMinimum: true,
    flatFrom: null,
  },
};
