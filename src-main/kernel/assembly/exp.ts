import { add, clamp, mul, sub } from './simd';

// eᵗ = 2^(k/256)·2^(r/256), where k is the integer nearest to 256t/ln 2 and r the rest. Five Taylor terms then suffice.
// Rounding 256t/ln 2 errs as a change in t's last bit would, which a margin has suffered already.

const STEPS = 256;
/**
 * The address of a table: the bits of 2^(j/256), less j·2⁴⁴, so that adding k·2⁴⁴ gives 2^(k/256) for any k that ends
 * in j. It is not static data, which each new instance would clear while other threads read it.
 */
const POWERS: usize = 2048;

const STEP: f64 = 0.6931471805599453 / 256;

// In memory, because loading a vector takes one instruction and building one from an immediate takes four.
// prettier-ignore
const CONSTANTS = memory.data<f64>([
  1, STEP, STEP * STEP / 2, STEP * STEP * STEP / 6, STEP * STEP * STEP * STEP / 24,
  1 / STEP, -700 / STEP, 700 / STEP, 6755399441055744,
]);
// The first five are the Taylor coefficients.
const STEPS_PER_UNIT = 5;
const FLOOR = 6;
const CEILING = 7;
/** 1.5·2⁵²: adding it rounds to an integer, which is left in the low bits. */
const ROUNDER = 8;

function constant(index: i32): v128 {
  return v128.load64_splat(CONSTANTS + index * 8);
}

export function one(): v128 {
  return constant(0);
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

/** c + e^(sz), with sz held within ±700. A step waits for this, so s and c are kept off the path from z. */
export function expPlus(z: v128, s: v128, c: v128): v128 {
  const steps = clamp(mul(z, mul(s, constant(STEPS_PER_UNIT))), constant(FLOOR), constant(CEILING));
  const rounded = add(steps, constant(ROUNDER));
  const low = v128.load64_zero(POWERS + (i32x4.extract_lane(rounded, 0) & (STEPS - 1)) * 8);
  const both = v128.load64_lane(POWERS + (i32x4.extract_lane(rounded, 2) & (STEPS - 1)) * 8, low, 1);
  const power = i64x2.add(both, i64x2.shl(rounded, 44));

  const r = sub(steps, sub(rounded, constant(ROUNDER)));
  const r2 = mul(r, r);
  const lower = mul(r, add(constant(1), mul(r, constant(2))));
  const higher = mul(mul(r2, r), add(constant(3), mul(r, constant(4))));
  return add(add(c, power), mul(power, add(lower, higher)));
}
