import { features, lower, proxL1, proxL2, state, upper } from './inputs';
import { at, get, LAMBDA, RHO } from './lanes';
import { add, clamp, div, mul, splat, sub } from './simd';
import { VECTORS } from './variant';

// The proximal operator of step·h thresholds, shrinks, and then clamps to the box.

export function soft(x: v128, threshold: v128): v128 {
  return sub(x, clamp(x, sub(splat(0), threshold), threshold));
}

export function shrinkage(step: v128): v128 {
  return div(splat(1), add(splat(1), mul(step, splat(proxL2))));
}

export function hasBox(): bool {
  return lower > -Infinity || upper < Infinity;
}

export function boxed(x: v128): v128 {
  return clamp(x, splat(lower), splat(upper));
}

function stepVector(v: i32, isBoxed: bool): void {
  const shrink = shrinkage(get(LAMBDA, v));
  const rate = mul(shrink, get(RHO, v));
  const length = mul(shrink, get(LAMBDA, v));
  const threshold = mul(length, splat(proxL1));
  for (let u = at(state, 0, v), end = at(state, 2 * features, 0); u < end; u = at(u, 2, 0)) {
    const x = soft(sub(mul(rate, v128.load(u)), mul(length, v128.load(at(u, 1, 0)))), threshold);
    v128.store(u, isBoxed ? boxed(x) : x);
  }
}

/** u ← prox(ρu − λg) for every feature. */
export function stepEveryFeature(): void {
  for (let v = 0; v < VECTORS; v++) {
    if (hasBox()) stepVector(v, true);
    else stepVector(v, false);
  }
}
