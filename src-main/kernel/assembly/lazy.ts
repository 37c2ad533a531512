import { features, state } from './inputs';
import { ALPHA, at, BETA, get, put } from './lanes';
import { first, second } from './registers';
import { mul, splat, sub } from './simd';
import { VECTORS } from './variant';

// x is kept as αu − βg. The part of a step that touches every feature, x ← ρx − λg, then only changes α and β.

/** aᵀx, once dotRow has left aᵀu and aᵀg. */
export function margin(v: i32): v128 {
  return sub(mul(get(ALPHA, v), first(v)), mul(get(BETA, v), second(v)));
}

function weightAt(f: u32, v: i32, alpha: v128, beta: v128): v128 {
  return sub(mul(alpha, v128.load(at(state, 2 * f, v))), mul(beta, v128.load(at(state, 2 * f + 1, v))));
}

/** u ← x, α ← 1, β ← 0 in the lanes of vector v that `mask` selects. The other lanes keep their bits. */
export function foldLanes(v: i32, mask: v128): void {
  const alpha = get(ALPHA, v);
  const beta = get(BETA, v);
  for (let f: u32 = 0, count = features; f < count; f++) {
    const u = at(state, 2 * f, v);
    v128.store(u, v128.bitselect(weightAt(f, v, alpha, beta), v128.load(u), mask));
  }
  put(ALPHA, v, v128.bitselect(splat(1), alpha, mask));
  put(BETA, v, v128.andnot(beta, mask));
}

/** The same in every lane, in one pass over the state. */
export function fold(): void {
  for (let f: u32 = 0; f < features; f++) {
    for (let v = 0; v < VECTORS; v++)
      v128.store(at(state, 2 * f, v), weightAt(f, v, get(ALPHA, v), get(BETA, v)));
  }
  for (let v = 0; v < VECTORS; v++) {
    put(ALPHA, v, splat(1));
    put(BETA, v, splat(0));
  }
}

/** Writes each feature's set of x, from `address` on and `stride` bytes apart. */
export function copyIterates(address: usize, stride: usize): void {
  for (let f: u32 = 0; f < features; f++) {
    for (let v = 0; v < VECTORS; v++) {
      v128.store(at(address + f * stride, 0, v), weightAt(f, v, get(ALPHA, v), get(BETA, v)));
    }
  }
}
