import type { Prox } from '../../src-shared/problems/problem.ts';
import { dot } from '../solver/operators.ts';
import { largestMagnitude } from './sparse.ts';

/** The part of a proximal term that is not smooth: l1‖x‖₁, with each weight kept in [lower, upper]. */
export interface Penalty {
  l1: number;
  lower: number;
  upper: number;
}

/** Null when the term is smooth. */
export function penaltyOf({
  l1 = 0,
  lower = -Infinity,
  upper = Infinity,
}: Partial<Prox> = {}): Penalty | null {
  return l1 > 0 || lower > -Infinity || upper < Infinity ? { l1, lower, upper } : null;
}

export const absoluteSum = (x: Float64Array): number => x.reduce((sum, value) => sum + Math.abs(value), 0);

/** The subgradient nearest to zero at one weight, where the smooth part has this slope. It is 0 at a minimiser. */
export function leastSlope({ l1, lower, upper }: Penalty, weight: number, slope: number): number {
  const rightwards = slope + (weight >= 0 ? l1 : -l1);
  const leftwards = slope + (weight > 0 ? l1 : -l1);
  if (rightwards < 0 && weight < upper) return rightwards;
  return leftwards > 0 && weight > lower ? leftwards : 0;
}

/** The ends of the stretch around a weight on which the penalty is linear; null at a kink. */
export function faceOf({ l1, lower, upper }: Penalty, weight: number): [number, number] | null {
  const from = l1 > 0 && weight >= 0 ? Math.max(lower, 0) : lower;
  const to = l1 > 0 && weight <= 0 ? Math.min(upper, 0) : upper;
  return from < weight && weight < to ? [from, to] : null;
}

/**
 * A bound on F(x) − F* from a subgradient g at x; null when nothing bounds x*. By convexity the gap is at most
 * ⟨g, x − x*⟩, and as no loss is negative, l1‖x*‖₁ ≤ F(x).
 */
export function gapBound(
  { l1, lower, upper }: Penalty,
  l2: number,
  { x, gradient, value }: { x: Float64Array; gradient: Float64Array; value: number },
): number | null {
  const bounds = [
    l2 > 0 && dot(gradient, gradient) / (2 * l2),
    l1 > 0 && Math.max(0, dot(gradient, x) + (largestMagnitude(gradient) * value) / l1),
    upper - lower < Infinity && absoluteSum(gradient) * (upper - lower),
  ].filter((bound) => bound !== false);
  return bounds.length ? Math.min(...bounds) : null;
}
