import { add, atLeast, mul, sub } from './simd';

// In memory, because loading a vector takes one instruction and building one from an immediate takes four.
// prettier-ignore
const CONSTANTS = memory.data<f64>([
  1.0, 1.0, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880,
  1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800,
  -700.0, 1.4426950408889634, 6755399441055744.0, 0.6931471803691238, 1.9082149292705877e-10,
]);
const FLOOR = 14;
const LOG2_E = 15;
/** 1.5·2⁵²: adding it rounds to an integer, which is left in the low bits. */
const ROUNDER = 16;
/** ln 2 in two parts, the first short enough for k times it to be exact. */
const LN2_HIGH = 17;
const LN2_LOW = 18;

function constant(index: i32): v128 {
  return v128.load64_splat(CONSTANTS + index * 8);
}

export function one(): v128 {
  return constant(0);
}

/** The Taylor terms of degree k and k + 1, over rᵏ. */
function twoTerms(k: i32, r: v128): v128 {
  return add(constant(k), mul(constant(k + 1), r));
}

/** eᵗ for t ≤ 0, to about one unit in the last place. Below −700 it stays at e⁻⁷⁰⁰. */
export function expOfNegative(t: v128): v128 {
  t = atLeast(t, constant(FLOOR));
  const rounded = add(mul(t, constant(LOG2_E)), constant(ROUNDER));
  const k = sub(rounded, constant(ROUNDER));
  const r = sub(sub(t, mul(k, constant(LN2_HIGH))), mul(k, constant(LN2_LOW)));

  // Estrin's scheme: each step waits for the iterate before it, so the depth of this sum is what counts.
  const r2 = mul(r, r);
  const r4 = mul(r2, r2);
  const low = add(mul(twoTerms(2, r), r2), r);
  const middle = add(twoTerms(4, r), mul(twoTerms(6, r), r2));
  const high = add(add(twoTerms(8, r), mul(twoTerms(10, r), r2)), mul(twoTerms(12, r), r4));
  const expR = add(one(), add(add(low, mul(middle, r4)), mul(high, mul(r4, r4))));
  return mul(expR, i64x2.add(i64x2.shl(rounded, 52), one()));
}
