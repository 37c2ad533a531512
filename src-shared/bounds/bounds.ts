export interface Setting {
  n: number;
  theta: number;
  L: number;
}

/** Largest step for which SVAG is proven to converge on cocoercive operators. */
export function operatorBound({ n, theta, L }: Setting): number {
  return 1 / (L * (2 + Math.abs(n - theta)));
}

/** Largest step for which SVAG is proven to converge on gradients; null outside 0 ≤ θ ≤ n. */
export function gradientBound({ n, theta, L }: Setting): number | null {
  if (theta < 0 || theta > n) return null;
  const q = (theta - 1) / n;
  return 1 / (L * (2 + (n - theta) * q * (q - 1 + Math.SQRT2 * Math.sign(q))));
}

/** The printed bound for a problem: the gradient theorem's where it applies, and otherwise the operator theorem's. */
export function printedBound(setting: Setting, isGradient: boolean): number {
  return (isGradient ? gradientBound(setting) : null) ?? operatorBound(setting);
}
