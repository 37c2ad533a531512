import { LARGEST_VALUE } from './limits.ts';

export const ZERO = 48;
export const NINE = 57;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const LOWER_E = 101;

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const EXACT_INTEGERS = 2 ** 53;

/**
 * Reads a plain decimal number into `out[slot]`, rounded exactly as Number rounds it, and returns where it ends;
 * or -1 when there is none, or it is too large. A line end must follow somewhere in `bytes`.
 */
export function scanNumber(bytes: Buffer, start: number, out: Float64Array, slot: number): number {
  let at = start;
  let byte = bytes[at];
  const sign = byte === MINUS ? -1 : 1;
  if (byte === MINUS || byte === PLUS) byte = bytes[++at];
  const first = at;
  let mantissa = 0;
  for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) mantissa = mantissa * 10 + (byte - ZERO);
  let decimals = 0;
  if (byte === POINT) {
    const point = at;
    for (byte = bytes[++at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) {
      mantissa = mantissa * 10 + (byte - ZERO);
    }
    if (at - first === 1) return -1;
    decimals = at - point - 1;
  } else if (at === first) return -1;
  if ((byte | 32) === LOWER_E || mantissa >= EXACT_INTEGERS || decimals > 22) {
    out[slot] = mantissa;
    return scanRest(bytes, first, at, decimals, sign, out, slot);
  }
  // Both operands are exact, so the division's one rounding is the right one.
  out[slot] = sign * (mantissa / POWERS[decimals]);
  return at;
}

/** Finishes a number that has an exponent or many digits. Its digits lie before `end`, their value in `out[slot]`. */
function scanRest(
  bytes: Buffer,
  first: number,
  end: number,
  decimals: number,
  sign: number,
  out: Float64Array,
  slot: number,
): number {
  let at = end;
  let exponent = 0;
  if ((bytes[at] | 32) === LOWER_E) {
    const exponentSign = bytes[++at];
    if (exponentSign === MINUS || exponentSign === PLUS) at++;
    const digits = at;
    for (; bytes[at] >= ZERO && bytes[at] <= NINE; at++) exponent = exponent * 10 + (bytes[at] - ZERO);
    if (at === digits) return -1;
    if (exponentSign === MINUS) exponent = 0 - exponent;
  }
  const power = exponent - decimals;
  const mantissa = out[slot];
  let value = NaN;
  if (mantissa < EXACT_INTEGERS && Math.abs(power) <= 22) {
    value = power < 0 ? mantissa / POWERS[-power] : mantissa * POWERS[power];
  } else if (mantissa < 1e21 && power <= 0 && power >= -22) {
    value = divideLong(bytes, first, end, POWERS[0 - power]);
  }
  if (Number.isNaN(value)) value = Number(bytes.toString('latin1', first, at));
  out[slot] = sign * value;
  return value <= LARGEST_VALUE ? at : -1;
}

/**
 * The quotient of up to 21 digits by `divisor`, worked in two doubles; NaN when it lies too near the middle of
 * two doubles to tell which is nearer.
 */
function divideLong(bytes: Buffer, first: number, end: number, divisor: number): number {
  let high = 0;
  let low = 0;
  let scale = 1;
  for (let at = first; at < end; at++) {
    if (bytes[at] === POINT) continue;
    if (high < 1e14) high = high * 10 + (bytes[at] - ZERO);
    else {
      low = low * 10 + (bytes[at] - ZERO);
      scale *= 10;
    }
  }
  const head = high * scale;
  const tail = productError(high, scale) + low;
  const quotient = head / divisor;
  const correction = (head - quotient * divisor - productError(quotient, divisor) + tail) / divisor;
  const doubt = quotient * 1e-27;
  const below = quotient + (correction - doubt);
  return below === quotient + (correction + doubt) ? below : NaN;
}

/** Dekker's exact a·b − fl(a·b). */
function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: number): number {
  const spread = 134217729 * value;
  return spread - (spread - value);
}
