import type { Prox } from '../../src-shared/problems/problem.ts';

/** One weight of the proximal operator of step·h. */
export function proxOf(
  { l1, l2, lower = -Infinity, upper = Infinity }: Prox,
  step: number,
  v: number,
): number {
  const shrunk = (Math.sign(v) * Math.max(Math.abs(v) - step * l1, 0)) / (1 + step * l2);
  return Math.min(Math.max(shrunk, lower), upper);
}

/** Each weight of x⁰: zero, or the nearest value in the box. */
export function startingWeight(prox: Prox | undefined): number {
  return prox ? proxOf(prox, 0, 0) : 0;
}
