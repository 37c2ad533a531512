import { leaps, lower, proxL1, rows, upper } from './inputs';
import { at, get, LAMBDA, RHO } from './lanes';
import { boxed, hasBox, shrinkage, soft } from './prox';
import { add, mul, signOf, splat, sub } from './simd';
import { VECTORS } from './variant';

// While no row touches a feature its g is fixed, and each step is u ← prox(ρu − λg). Then k steps are one leap:
//
//     u ← soft(Rₖu − Gₖg, Gₖ·l1)      Rₖ = (sρ)ᵏ      Gₖ = sλ(1 + sρ + … + (sρ)ᵏ⁻¹)      s = 1/(1 + λ·l2)
//
// That holds whether u keeps its sign, comes to rest at zero or leaves zero. It fails only if u passes through zero.
// The steps all go one way, so a box can be applied after the last of them, once u is inside it.

/** A u can pass through zero where |g| is above this. A crossing matters only with an L1 term and a box around zero. */
export let crossingBar: f64 = 0;
/** With ρ < 0 in a lane, its u swings from side to side, and cannot leap. */
let hasSwings: bool = false;

export function tabulateLeaps(): void {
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

export function needsCare(): bool {
  return hasBox() || hasSwings;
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

/** The lanes in which g pulls u towards zero harder than the L1 term could hold it there. That is seldom so. */
function pulled(u: v128, g: v128, bar: v128): v128 {
  return f64x2.lt(bar, v128.xor(g, signOf(u)));
}

/** The lanes in which u gets to zero, and g is strong enough to drive it on. */
function crossing(u: v128, g: v128, drift: v128, threshold: v128, bar: v128): v128 {
  const sign = signOf(u);
  return v128.and(
    v128.and(pulled(u, g, bar), f64x2.ne(u, splat(0))),
    f64x2.lt(v128.xor(drift, sign), threshold),
  );
}

function stepped(u: v128, g: v128, v: i32): v128 {
  const leap = at(leaps, 2, v);
  return boxed(soft(drifted(u, g, leap), thresholdOf(leap, splat(proxL1))));
}

/** Takes `lag` steps in some `lanes` by the longest leaps that are sound, which finds a crossing by bisection. */
function leapWithCare(u: v128, g: v128, lag: u32, v: i32, lanes: v128): v128 {
  let left = v128.and(splat(f64(lag)), lanes);
  while (v128.any_true(f64x2.gt(left, splat(0)))) {
    for (let jump: u32 = 1 << (31 - clz(lag)); jump; jump >>= 1) {
      const leap = at(leaps, 2 * jump, v);
      const drift = drifted(u, g, leap);
      const threshold = thresholdOf(leap, splat(proxL1));
      let takes = f64x2.ge(left, splat(f64(jump)));
      if (jump > 1) takes = v128.andnot(takes, crossing(u, g, drift, threshold, splat(crossingBar)));
      u = v128.bitselect(boxed(soft(drift, threshold)), u, takes);
      left = sub(left, v128.and(splat(f64(jump)), takes));
    }
  }
  return u;
}

/** Takes `lag` steps one by one in the lanes that swing, unless they come to rest or to NaN sooner. */
function replay(u: v128, g: v128, lag: u32, v: i32): v128 {
  for (let k: u32 = 0; k < lag; k++) {
    const before = u;
    u = stepped(u, g, v);
    if (!v128.any_true(v128.and(swings(v), v128.and(f64x2.ne(u, before), f64x2.eq(u, u))))) break;
  }
  return u;
}

/** A vector of u, `lag` ≥ 1 steps on. With `isPlain`, the compiler leaves out the box and the swings. */
export function caughtUp(address: usize, lag: u32, v: i32, l1: v128, bar: v128, isPlain: bool): v128 {
  let u = v128.load(address);
  const g = v128.load(at(address, 1, 0));
  if (!isPlain && hasBox()) {
    // The last row may have pushed u out of the box.
    u = stepped(u, g, v);
    if (--lag === 0) return u;
  }
  const leap = at(leaps, 2 * lag, v);
  const drift = drifted(u, g, leap);
  const threshold = thresholdOf(leap, l1);
  let x = isPlain ? soft(drift, threshold) : boxed(soft(drift, threshold));
  if (!isPlain && hasSwings) x = v128.bitselect(replay(u, g, lag, v), x, swings(v));
  if (!i64x2.bitmask(pulled(u, g, bar))) return x;

  const crosses = v128.andnot(crossing(u, g, drift, threshold, bar), swings(v));
  return i64x2.bitmask(crosses) ? v128.bitselect(leapWithCare(u, g, lag, v, crosses), x, crosses) : x;
}
