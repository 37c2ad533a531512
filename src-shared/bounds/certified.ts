import { gradientBound, operatorBound, type Setting } from './bounds.ts';

export type Theorem = 'operator' | 'gradient';

/** The symmetric matrix [[a, b], [b, d]]. */
type Symmetric = [a: number, b: number, d: number];

const smallestEigenvalue = ([a, b, d]: Symmetric): number => (a + d) / 2 - Math.hypot((a - d) / 2, b);

/**
 * Each proof needs (λ/nL)·(P ⊗ (I − 11ᵀ/n) + Q ⊗ 11ᵀ/n) to be positive definite. This is the smallest eigenvalue
 * of P and Q at s = λL. The paper bounds it from below, term by term, by 1 − sc.
 */
export function certifiedMargin(theorem: Theorem, { n, theta, L }: Setting, step: number): number {
  const s = step * L;
  const q = (theta - 1) / n;
  const bias = (n - theta) * s;
  const noise = theorem === 'gradient' ? bias * q * q * s : 0;
  const P: Symmetric = [1 - s - noise, s + noise, 1 - s - noise];
  const Q: Symmetric =
    theorem === 'gradient' ? [1 - s - noise + 2 * bias * q, noise - bias * q, 1 - noise] : [1 - s, -bias, 1];
  return Math.min(smallestEigenvalue(P), smallestEigenvalue(Q));
}

/** The margin is concave in the step, positive at 0 and not at 1/(2L), so it has one zero to find. */
function largestCertifiedStep(theorem: Theorem, setting: Setting): number {
  let [low, high] = [0, 0.5 / setting.L];
  for (let middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (certifiedMargin(theorem, setting, middle) > 0) low = middle;
    else high = middle;
  }
  return high;
}

/** The four bounds, as steps; null where the gradient theorem does not apply. Each is a strict upper bound. */
export interface StepBounds {
  operator: number;
  gradient: number | null;
  operatorCertified: number;
  gradientCertified: number | null;
}

export function stepBounds(setting: Setting): StepBounds {
  const gradient = gradientBound(setting);
  return {
    operator: operatorBound(setting),
    gradient,
    operatorCertified: largestCertifiedStep('operator', setting),
    gradientCertified: gradient === null ? null : largestCertifiedStep('gradient', setting),
  };
}
