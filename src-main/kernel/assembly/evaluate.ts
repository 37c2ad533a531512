import { features, loss, margins, probe, slopes } from './inputs';
import { ALPHA, at, BETA, FIRST, get, LOSS_SUM, put, setBytes } from './lanes';
import { weightAt } from './lazy';
import { LOGISTIC, logisticSlope, logisticTail, slopeAt, SQUARED_HINGE, targetOf } from './losses';
import { addRow, dotRow } from './rows';
import { add, atLeast, mul, splat } from './simd';
import { VECTORS } from './variant';

// The objective and the full gradient at a trace point. The run's own state is only read, so where the trace is taken
// has no effect on the iterates.

/** Writes x to `probe`, and clears the sums. */
export function startEvaluation(): void {
  for (let f: u32 = 0; f < features; f++) {
    for (let v = 0; v < VECTORS; v++) {
      v128.store(at(probe, 2 * f, v), weightAt(f, v, get(ALPHA, v), get(BETA, v)));
      v128.store(at(probe, 2 * f + 1, v), splat(0));
    }
  }
  for (let v = 0; v < VECTORS; v++) put(LOSS_SUM, v, splat(0));
}

/**
 * ℓ = max(0, −bz) + log(1 + e^−|z|). The logarithms of a block add up to that of a product, so one serves them all.
 * The product is kept less 1, which keeps its precision when the losses are tiny.
 */
function logisticBlock(start: u32, count: u32, v: i32): v128 {
  let linear = splat(0);
  let excess = splat(0);
  for (let r: u32 = 0; r < count; r++) {
    const z = v128.load(at(margins, r, v));
    const b = targetOf(start + r);
    const tail = logisticTail(z);
    v128.store(at(slopes, r, v), logisticSlope(z, b, tail));
    linear = add(linear, atLeast(f64x2.neg(mul(b, z)), splat(0)));
    excess = add(add(excess, tail), mul(excess, tail));
  }
  return add(
    linear,
    f64x2(Math.log1p(f64x2.extract_lane(excess, 0)), Math.log1p(f64x2.extract_lane(excess, 1))),
  );
}

/** Both other losses are a multiple of their slope's square. */
function quadraticBlock(start: u32, count: u32, v: i32): v128 {
  let squares = splat(0);
  for (let r: u32 = 0; r < count; r++) {
    const slope = slopeAt(v128.load(at(margins, r, v)), targetOf(start + r));
    v128.store(at(slopes, r, v), slope);
    squares = add(squares, mul(slope, slope));
  }
  return mul(squares, splat(loss === SQUARED_HINGE ? 0.25 : 0.5));
}

/**
 * Adds a block of under 1,000 rows to the sums; with more the product above could overflow. Three short loops, in each
 * of which the rows are independent, let the processor overlap them.
 */
export function evaluateBlock(start: u32, count: u32): void {
  for (let r: u32 = 0; r < count; r++) {
    dotRow(start + r, probe, false);
    for (let v = 0; v < VECTORS; v++) v128.store(at(margins, r, v), get(FIRST, v));
  }
  for (let v = 0; v < VECTORS; v++) {
    const sum = loss === LOGISTIC ? logisticBlock(start, count, v) : quadraticBlock(start, count, v);
    put(LOSS_SUM, v, add(get(LOSS_SUM, v), sum));
  }
  for (let r: u32 = 0; r < count; r++) {
    for (let v = 0; v < VECTORS; v++) put(FIRST, v, v128.load(at(slopes, r, v)));
    addRow(start + r, probe + setBytes(), false);
  }
}
