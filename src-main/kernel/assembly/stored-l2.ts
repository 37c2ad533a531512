import { features, history, recent, rows, state, storedL2 } from './inputs';
import { at, get, LAMBDA, WEIGHT } from './lanes';
import { accumulate, add, mul, splat, sub } from './simd';
import { VECTORS } from './variant';
import { factorOf, visited } from './visits';

// With l2Mode "stored", yᵢ = ℓ′aᵢ + γhᵢ, where hᵢ is the x at which row i was last evaluated. The first term is
// handled as in the default mode, and this file handles the second. Here u is x, and ρ = 1.

function historyAt(i: u32, f: u32, v: i32): usize {
  return at(history, i * features + f, v);
}

/** Notes the x before the step. */
export function noteIterate(): void {
  for (let f: u32 = 0; f < features; f++) {
    for (let v = 0; v < VECTORS; v++) v128.store(at(recent, 2 * f, v), v128.load(at(state, 2 * f, v)));
  }
}

/** x − hᵢ, at the x before the step. */
export function sinceEvaluated(i: u32, f: u32, v: i32): v128 {
  return sub(v128.load(at(recent, 2 * f, v)), v128.load(historyAt(i, f, v)));
}

/** x ← x − λγ(weight·(x − hᵢ) + mean of h), with the mean of the first term over the rows. */
export function stepOnHistory(visits: usize, size: u32): void {
  for (let r: u32 = 0; r < size; r++) {
    const i = visited(visits, r);
    for (let v = 0; v < VECTORS; v++) {
      const length = mul(get(LAMBDA, v), splat(-storedL2));
      const weight = mul(get(WEIGHT, v), splat(factorOf(visits, r) / size));
      for (let f: u32 = 0; f < features; f++) {
        const mean = r === 0 ? v128.load(at(recent, 2 * f + 1, v)) : splat(0);
        accumulate(at(state, 2 * f, v), mul(length, add(mul(weight, sinceEvaluated(i, f, v)), mean)));
      }
    }
  }
}

/** hᵢ ← the x before the step. */
export function keepHistory(i: u32): void {
  const share = splat(1 / f64(rows));
  for (let f: u32 = 0; f < features; f++) {
    for (let v = 0; v < VECTORS; v++) {
      accumulate(at(recent, 2 * f + 1, v), mul(sinceEvaluated(i, f, v), share));
      v128.store(historyAt(i, f, v), v128.load(at(recent, 2 * f, v)));
    }
  }
}
