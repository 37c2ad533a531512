import { features, momentum, state } from './inputs';
import { at } from './lanes';
import { fold } from './lazy';
import { add, mul, splat, sub } from './simd';
import { VECTORS } from './variant';

/** g ← 0, so that refreshing every row leaves the full gradient there. */
export function clearEstimate(): void {
  fold();
  for (let f: u32 = 0; f < features; f++) {
    for (let v = 0; v < VECTORS; v++) v128.store(at(state, 2 * f + 1, v), splat(0));
  }
}

/** x ← x + weight·(x − the x of the last call), as in FISTA. */
export function extrapolate(weight: f64): void {
  fold();
  for (let f: u32 = 0; f < features; f++) {
    for (let v = 0; v < VECTORS; v++) {
      const x = v128.load(at(state, 2 * f, v));
      v128.store(at(state, 2 * f, v), add(x, mul(splat(weight), sub(x, v128.load(at(momentum, f, v))))));
      v128.store(at(momentum, f, v), x);
    }
  }
}
