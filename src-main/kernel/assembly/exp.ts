import { add, atLeast, mul, sub } from './simd';

// eᵗ = 2^(k/256)·eʳ, where k is the integer nearest to 256t/ln 2. Then |r| < 0.0014, and five Taylor terms suffice.

const STEPS = 256;
/**
 * The address of a table: the bits of 2^(j/256), less j·2⁴⁴, so that adding k·2⁴⁴ gives 2^(k/256) for any k that ends
 * in j. It is not static data, which each new instance would clear while other threads read it.
 */
const POWERS: usize = 2048;

// In memory, because loading a vector takes one instruction and building one from an immediate takes four.
// prettier-ignore
const CONSTANTS = memory.data<f64>([
  1, 1.0 / 2, 1.0 / 6, 1.0 / 24, -700, 256 * 1.4426950408889634, 6755399441055744,
  0.6931471803691238 / 256, 1.9082149292705877e-10 / 256,
]);
const ONE = 0;
const HALF = 1;
const SIXTH = 2;
const TWENTY_FOURTH = 3;
const FLOOR = 4;
const STEPS_PER_UNIT = 5;
/** 1.5·2⁵²: adding it rounds to an integer, which is left in the low bits. */
const ROUNDER = 6;
/** ln 2/256 in two parts, the first short enough for k times it to be exact. */
const STEP_HIGH = 7;
const STEP_LOW = 8;

function constant(index: i32): v128 {
  return v128.load64_splat(CONSTANTS + index * 8);
}

export function one(): v128 {
  return constant(ONE);
}

/** Every thread writes the same bytes here, so they need not take turns. */
export function tabulatePowers(): void {
  for (let j = 0; j < STEPS; j++) {
    const t = (j * Math.LN2) / STEPS;
    let power: f64 = 1;
    for (let term = 20; term > 0; term--) power = 1 + (power * t) / term;
    store<i64>(POWERS + j * 8, reinterpret<i64>(power) - (i64(j) << 44));
  }
}

/** eᵗ for t ≤ 0, to about two units in the last place. Below −700 it stays at e⁻⁷⁰⁰. */
export function expOfNegative(t: v128): v128 {
  t = atLeast(t, constant(FLOOR));
  const rounded = add(mul(t, constant(STEPS_PER_UNIT)), constant(ROUNDER));
  const k = sub(rounded, constant(ROUNDER));
  const r = sub(sub(t, mul(k, constant(STEP_HIGH))), mul(k, constant(STEP_LOW)));

  const first = v128.load64_zero(POWERS + (i32x4.extract_lane(rounded, 0) & (STEPS - 1)) * 8);
  const both = v128.load64_lane(POWERS + (i32x4.extract_lane(rounded, 2) & (STEPS - 1)) * 8, first, 1);
  const power = i64x2.add(both, i64x2.shl(rounded, 44));

  const r2 = mul(r, r);
  const higher = mul(r2, add(mul(r, constant(SIXTH)), mul(r2, constant(TWENTY_FOURTH))));
  return add(power, mul(power, add(add(r, mul(r2, constant(HALF))), higher)));
}
