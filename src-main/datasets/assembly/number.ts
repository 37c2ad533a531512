import { byteAt, digitAt } from './text';

const PLUS: u32 = 43;
const MINUS: u32 = 45;
const POINT: u32 = 46;
const LOWER_E: u32 = 101;

/** The powers of ten that a double holds exactly. */
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
]);
const MOST_POWER = 22;
/** Below this, the second double of a quotient could underflow. */
const LEAST_POWER = -250;

function tenTo(power: i32): f64 {
  return load<f64>(POWERS + (power << 3));
}

/**
 * Stores the plain decimal number at `at` in `target`, rounded to the nearest double, and returns where it ends.
 * Returns 0 when there is none, or when its rounding is not certain here.
 */
export function scanNumber(at: usize, target: usize): usize {
  const isNegative = byteAt(at) === MINUS;
  if (isNegative || byteAt(at) === PLUS) at++;
  const first = at;
  let mantissa: u64 = 0;
  for (; digitAt(at) < 10; at++) mantissa = mantissa * 10 + digitAt(at);
  let digits = i32(at - first);
  let power = 0;
  if (byteAt(at) === POINT) {
    const fraction = ++at;
    for (; digitAt(at) < 10; at++) mantissa = mantissa * 10 + digitAt(at);
    power = i32(fraction - at);
    digits -= power;
  }
  if (digits === 0) return 0;
  const end = at;
  if ((byteAt(at) | 32) === LOWER_E) {
    const sign = byteAt(++at);
    if (sign === MINUS || sign === PLUS) at++;
    if (digitAt(at) >= 10) return 0;
    let exponent = 0;
    for (; digitAt(at) < 10; at++) {
      exponent = exponent * 10 + i32(digitAt(at));
      if (exponent > 9999) return 0;
    }
    power += sign === MINUS ? -exponent : exponent;
  }
  let value: f64;
  if (digits <= 19 && mantissa >> 53 === 0 && abs(power) <= MOST_POWER) {
    // Both operands are exact, so the one rounding is the right one.
    value = power <= 0 ? f64(i64(mantissa)) / tenTo(-power) : f64(i64(mantissa)) * tenTo(power);
  } else {
    value = longValue(first, end, power);
    if (isNaN(value)) return 0;
  }
  store<f64>(target, isNegative ? -value : value);
  return at;
}

/** The digits from `at` to `end`, times 10^power. Those past the 19th make a fraction. */
function longValue(at: usize, end: usize, power: i32): f64 {
  let whole: u64 = 0;
  let fraction: f64 = 0;
  let weight: f64 = 1;
  for (; at < end; at++) {
    if (byteAt(at) === POINT) continue;
    if (whole < 1000000000000000000) whole = whole * 10 + digitAt(at);
    else {
      weight /= 10;
      fraction += f64(digitAt(at)) * weight;
      power++;
    }
  }
  if (power > 0 || power < LEAST_POWER) return NaN;
  const head = f64(whole);
  return scaleDown(head, f64(i64(whole - u64(head))) + fraction, -power);
}

/**
 * (head + tail)/10^places, worked in two doubles to some 29 digits. NaN when that lies too near the middle of two
 * doubles to tell which is nearer.
 */
function scaleDown(head: f64, tail: f64, places: i32): f64 {
  for (; places > 0; places -= MOST_POWER) {
    const divisor = tenTo(min(places, MOST_POWER));
    const quotient = head / divisor;
    tail = (head - quotient * divisor - productError(quotient, divisor) + tail) / divisor;
    head = quotient;
  }
  const doubt = head * 1e-27;
  const below = head + (tail - doubt);
  return below === head + (tail + doubt) ? below : NaN;
}

/** Dekker's exact a·b − fl(a·b). */
function productError(a: f64, b: f64): f64 {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: f64): f64 {
  const spread = 134217729 * value;
  return spread - (spread - value);
}
