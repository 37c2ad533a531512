import { features, lower, proxL1, proxL2, state, upper } from './inputs';
import { at, get, LAMBDA } from './lanes';
import { add, clamp, div, mul, splat, sub } from './simd';
import { VECTORS } from './variant';

/** What the proximal operator of step·h multiplies by, once it has thresholded. */
export function shrinkage(step: v128): v128 {
  return div(splat(1), add(splat(1), mul(step, splat(proxL2))));
}

export function proxAt(x: v128, threshold: v128, shrink: v128): v128 {
  const thresholded = sub(x, clamp(x, f64x2.neg(threshold), threshold));
  return clamp(mul(thresholded, shrink), splat(lower), splat(upper));
}

/** x ← prox of λh at x. Every step folds when there is a proximal term, so u is x. */
export function applyProx(): void {
  for (let v = 0; v < VECTORS; v++) {
    const threshold = mul(get(LAMBDA, v), splat(proxL1));
    const shrink = shrinkage(get(LAMBDA, v));
    for (let u = at(state, 0, v), end = at(state, 2 * features, 0); u < end; u = at(u, 2, 0)) {
      v128.store(u, proxAt(v128.load(u), threshold, shrink));
    }
  }
}
