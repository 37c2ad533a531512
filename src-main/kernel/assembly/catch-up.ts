import { clocks, features, leaps, lower, proxL1, rows, state, upper } from './inputs';
import { at, get, LAMBDA, RHO } from './lanes';
import { boxed, hasBox, shrinkage, soft } from './prox';
import { endOf, entryAfter, firstEntry, indexAt, restOf } from './rows';
import { add, mul, splat, sub } from './simd';
import { VECTORS } from './variant';

// A proximal step for the price of a row's non-zeros. While no row touches a feature its g is fixed, and each step is
// u ← prox(ρu − λg). So the feature waits until a row needs it, and then leaps over the k steps that it lags by:
//
//     u ← soft(Rₖu − Gₖg, Gₖ·l1)      Rₖ = (sρ)ᵏ      Gₖ = sλ(1 + sρ + … + (sρ)ᵏ⁻¹)      s = 1/(1 + λ·l2)
//
// That holds whether u keeps its sign, comes to rest at zero or leaves zero. It fails only if u passes through zero.
// The steps all go one way, so a box can be applied after the last of them, once u is inside it.

/** The steps since the last fold. */
let now: u32 = 0;
/** A u can pass through zero where |g| is above this. Without an L1 term, or a box around zero, that is no event. */
let crossingBar: f64 = 0;
/** With ρ < 0 in a lane, its u swings from side to side, and cannot leap. */
let hasSwings: bool = false;

export function startClocks(): void {
  crossingBar = proxL1 > 0 && lower < 0 && upper > 0 ? proxL1 : Infinity;
  for (let v = 0; v < VECTORS; v++) {
    if (v128.any_true(swings(v))) hasSwings = true;
    const shrink = shrinkage(get(LAMBDA, v));
    const rate = mul(shrink, get(RHO, v));
    let power = splat(1);
    let length = splat(0);
    // A fold comes after each epoch.
    for (let lag: u32 = 0; lag <= rows; lag++) {
      v128.store(at(leaps, 2 * lag, v), power);
      v128.store(at(leaps, 2 * lag + 1, v), length);
      // Arithmetic on subnormal numbers is slow.
      power = v128.andnot(mul(rate, power), f64x2.lt(f64x2.abs(power), splat(1e-100)));
      length = add(mul(rate, length), mul(shrink, get(LAMBDA, v)));
    }
  }
}

export function tick(): void {
  now++;
}

function swings(v: i32): v128 {
  return f64x2.lt(get(RHO, v), splat(0));
}

/** Rₖu − Gₖg, where `leap` is the address of Rₖ. */
function drifted(u: v128, g: v128, leap: usize): v128 {
  return sub(mul(v128.load(leap), u), mul(v128.load(at(leap, 1, 0)), g));
}

function thresholdOf(leap: usize, l1: v128): v128 {
  return mul(v128.load(at(leap, 1, 0)), l1);
}

/** The lanes in which u gets to zero, and g is strong enough to drive it on. */
function crossing(u: v128, g: v128, drift: v128, threshold: v128, bar: v128): v128 {
  const sign = v128.xor(u, f64x2.abs(u));
  const isDriven = v128.and(f64x2.lt(bar, v128.xor(g, sign)), f64x2.ne(u, splat(0)));
  return v128.and(isDriven, f64x2.lt(v128.xor(drift, sign), threshold));
}

/** Takes `lag` steps by the longest leaps that are sound, which finds a crossing by bisection. One step always is. */
function leapWithCare(u: v128, g: v128, lag: u32, v: i32): v128 {
  let left = splat(f64(lag));
  while (v128.any_true(f64x2.gt(left, splat(0)))) {
    for (let jump: u32 = 1 << (31 - clz(lag)); jump; jump >>= 1) {
      const leap = at(leaps, 2 * jump, v);
      const drift = drifted(u, g, leap);
      const threshold = thresholdOf(leap, splat(proxL1));
      let takes = f64x2.ge(left, splat(f64(jump)));
      if (jump > 1)
        takes = v128.andnot(takes, v128.or(swings(v), crossing(u, g, drift, threshold, splat(crossingBar))));
      u = v128.bitselect(boxed(soft(drift, threshold)), u, takes);
      left = sub(left, v128.and(splat(f64(jump)), takes));
    }
  }
  return u;
}

/** A vector of u, `lag` ≥ 1 steps on. With `isPlain`, the compiler leaves out the box and the swings. */
function caughtUp(address: usize, lag: u32, v: i32, l1: v128, bar: v128, isPlain: bool): v128 {
  let u = v128.load(address);
  const g = v128.load(at(address, 1, 0));
  if (!isPlain && hasBox()) {
    // The last row may have pushed u out of the box.
    u = boxed(soft(drifted(u, g, at(leaps, 2, v)), thresholdOf(at(leaps, 2, v), l1)));
    if (--lag === 0) return u;
  }
  const leap = at(leaps, 2 * lag, v);
  const drift = drifted(u, g, leap);
  const threshold = thresholdOf(leap, l1);
  const x = isPlain ? soft(drift, threshold) : boxed(soft(drift, threshold));
  const crosses = crossing(u, g, drift, threshold, bar);
  const isUnsound = isPlain ? crosses : v128.or(crosses, swings(v));
  return v128.any_true(isUnsound) ? v128.bitselect(leapWithCare(u, g, lag, v), x, isUnsound) : x;
}

/** Writes a feature's set of x to `target`. */
function writeFeature(f: u32, target: usize, l1: v128, bar: v128, isPlain: bool): void {
  const u = at(state, 2 * f, 0);
  const lag = now - load<u32>(clocks + f * 4);
  if (lag === 0) {
    for (let v = 0; v < VECTORS; v++) v128.store(target + v * 16, v128.load(u + v * 16));
    return;
  }
  v128.store(target, caughtUp(u, lag, 0, l1, bar, isPlain));
  if (VECTORS > 1) v128.store(target + 16, caughtUp(u + 16, lag, 1, l1, bar, isPlain));
  if (VECTORS > 2) v128.store(target + 32, caughtUp(u + 32, lag, 2, l1, bar, isPlain));
  if (VECTORS > 3) v128.store(target + 48, caughtUp(u + 48, lag, 3, l1, bar, isPlain));
}

function catchUpEntries(row: usize, isPlain: bool): void {
  const l1 = splat(proxL1);
  const bar = splat(crossingBar);
  for (
    let entry = firstEntry(row), rest = restOf(row), end = endOf(row);
    entry < end;
    entry = entryAfter(entry, rest)
  ) {
    const f = indexAt(entry);
    writeFeature(f, at(state, 2 * f, 0), l1, bar, isPlain);
    store<u32>(clocks + f * 4, now);
  }
}

/** u ← x for the features of a row. */
export function catchUpRow(row: usize): void {
  if (hasBox() || hasSwings) catchUpEntries(row, false);
  else catchUpEntries(row, true);
}

/** Writes each feature's set of x, from `address` on and `stride` bytes apart. The clocks stay as they are. */
export function writeCaughtUp(address: usize, stride: usize): void {
  for (let f: u32 = 0; f < features; f++)
    writeFeature(f, address + f * stride, splat(proxL1), splat(crossingBar), false);
}

export function catchUpAll(): void {
  writeCaughtUp(state, at(0, 2, 0));
  memory.fill(clocks, 0, features * 4);
  now = 0;
}
