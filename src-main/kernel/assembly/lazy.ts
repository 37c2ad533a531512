import { catchUpAll, catchUpRow, isLagging, writeCaughtUp } from './catch-up';
import { clocks, features, hasProx, state, storedL2 } from './inputs';
import { ALPHA, at, BETA, get, put } from './lanes';
import { first, second } from './registers';
import { dotRow, row } from './rows';
import { mul, splat, sub } from './simd';
import { VECTORS } from './variant';

// x is kept as αu − βg. The part of a step that touches every feature, x ← ρx − λg, then only changes α and β.

/** A proximal step or a stored L2 term needs x itself. Then α = 1 and β = 0 between steps. */
export function isExplicit(): bool {
  return hasProx || storedL2 !== 0;
}

/** Leaves aᵀu in the first registers, and aᵀg in the second unless u is x. */
export function project(i: u32, isX: bool): void {
  if (isX && clocks) catchUpRow(row(i));
  if (isX) dotRow(row(i), state, 2, false);
  else dotRow(row(i), state, 2, true);
}

/** aᵀx from aᵀu and aᵀg in the registers, for the α and β in these slots. */
export function margin(v: i32, alpha: i32, beta: i32): v128 {
  return sub(mul(get(alpha, v), first(v)), mul(get(beta, v), second(v)));
}

function weightAt(f: u32, v: i32, alpha: v128, beta: v128): v128 {
  return sub(mul(alpha, v128.load(at(state, 2 * f, v))), mul(beta, v128.load(at(state, 2 * f + 1, v))));
}

/** Writes each feature's set of x, from `address` on and `stride` bytes apart. */
export function copyIterates(address: usize, stride: usize): void {
  if (clocks && isLagging()) return writeCaughtUp(address, stride);
  for (let f: u32 = 0; f < features; f++) {
    for (let v = 0; v < VECTORS; v++) {
      v128.store(at(address + f * stride, 0, v), weightAt(f, v, get(ALPHA, v), get(BETA, v)));
    }
  }
}

/** α ← 1, β ← 0. */
export function resetScales(): void {
  for (let v = 0; v < VECTORS; v++) {
    put(ALPHA, v, splat(1));
    put(BETA, v, splat(0));
  }
}

/** u ← x. */
export function fold(): void {
  if (clocks) catchUpAll();
  else copyIterates(state, at(0, 2, 0));
  resetScales();
}

/** u ← x in the lanes of vector v that `mask` selects. The other lanes keep their bits. */
export function foldLanes(v: i32, mask: v128): void {
  if (!v128.any_true(mask)) return;
  const alpha = get(ALPHA, v);
  const beta = get(BETA, v);
  for (let f: u32 = 0, count = features; f < count; f++) {
    const u = at(state, 2 * f, v);
    v128.store(u, v128.bitselect(weightAt(f, v, alpha, beta), v128.load(u), mask));
  }
  put(ALPHA, v, v128.bitselect(splat(1), alpha, mask));
  put(BETA, v, v128.andnot(beta, mask));
}
