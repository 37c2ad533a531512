import { expPlus, one } from './exp';
import { loss, targets } from './inputs';
import { add, atLeast, div, mul, splat, sub } from './simd';

// The values of `loss`. The loader refuses a loss that has none, so no loop needs a branch for an unknown one.
export const LOGISTIC = 0;
export const SQUARED_HINGE = 1;
export const LEAST_SQUARES = 2;

export function targetOf(i: u32): v128 {
  return v128.load64_splat(targets + i * 8);
}

/** e^−|z|, from which both the logistic loss and its slope follow without overflow. */
export function logisticTail(z: v128): v128 {
  return expPlus(f64x2.abs(z), splat(-1), splat(0));
}

/** The logistic loss's ℓ′, from t = bz and the tail e^−|z|. */
export function logisticSlope(t: v128, b: v128, tail: v128): v128 {
  const isRight = f64x2.gt(t, splat(0));
  return div(mul(f64x2.neg(b), v128.bitselect(tail, one(), isRight)), add(one(), tail));
}

/** ℓ′(z, b). */
export function slopeAt(z: v128, b: v128): v128 {
  if (loss === LOGISTIC) return div(f64x2.neg(b), expPlus(z, b, one()));
  if (loss === SQUARED_HINGE) return mul(f64x2.neg(add(b, b)), atLeast(sub(one(), mul(b, z)), splat(0)));
  return sub(z, b);
}
