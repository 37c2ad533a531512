import { features, lower, proxL1, proxL2, state, upper } from './inputs';
import { at, get, LAMBDA } from './lanes';
import { add, clamp, div, mul, splat, sub } from './simd';
import { VECTORS } from './variant';

/** x ← prox of λh at x. Every step folds when there is a proximal term, so u is x. */
export function applyProx(): void {
  const low = splat(lower);
  const high = splat(upper);
  for (let v = 0; v < VECTORS; v++) {
    const threshold = mul(get(LAMBDA, v), splat(proxL1));
    const shrink = div(splat(1), add(splat(1), mul(get(LAMBDA, v), splat(proxL2))));
    for (let f: u32 = 0, count = features; f < count; f++) {
      const x = v128.load(at(state, 2 * f, v));
      const thresholded = sub(x, clamp(x, f64x2.neg(threshold), threshold));
      v128.store(at(state, 2 * f, v), clamp(mul(thresholded, shrink), low, high));
    }
  }
}
