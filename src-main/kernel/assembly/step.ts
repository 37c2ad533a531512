import { one } from './exp';
import { heldInnovation, heldSlope } from './innovation';
import { decay, exactL2, isRecursive, keepsOwnRow, loss, rows, state, table } from './inputs';
import { ALPHA, at, BETA, get, LAMBDA, LAST_ALPHA, LAST_BETA, put, RHO, STEP, WEIGHT } from './lanes';
import { foldLanes } from './lazy';
import { SQUARED_HINGE } from './losses';
import { first, setFirst, setSecond } from './registers';
import { addRow, areBothZero, row } from './rows';
import { add, div, mul, splat, sub } from './simd';
import { VECTORS } from './variant';

// A step is x ← ρx − λg, by `drift`, and then for each of its rows x ← x − λ·weight·d·aᵢ and a change in g, by `push`.

/** A lane folds before |α| falls below this. It also stands in for ρ = 0, as a push divides by α. */
const SMALLEST = 1e-100;

export function setLambda(iteration: f64): void {
  const damping = splat(1 / (1 + (decay * iteration) / rows));
  for (let v = 0; v < VECTORS; v++) put(LAMBDA, v, mul(get(STEP, v), damping));
}

export function setRho(): void {
  for (let v = 0; v < VECTORS; v++) {
    const rho = sub(one(), mul(get(LAMBDA, v), splat(exactL2)));
    put(RHO, v, v128.bitselect(splat(SMALLEST), rho, f64x2.eq(rho, splat(0))));
  }
}

function mustFold(v: i32): v128 {
  return f64x2.lt(f64x2.abs(mul(get(RHO, v), get(ALPHA, v))), splat(SMALLEST));
}

function driftVector(v: i32, hasExtras: bool): void {
  const rho = get(RHO, v);
  const alpha = get(ALPHA, v);
  const beta = get(BETA, v);
  if (hasExtras) put(LAST_ALPHA, v, alpha);
  if (hasExtras) put(LAST_BETA, v, beta);
  put(ALPHA, v, mul(rho, alpha));
  put(BETA, v, add(mul(rho, beta), get(LAMBDA, v)));
}

export function drift(hasExtras: bool): void {
  let folds = mustFold(0);
  if (VECTORS > 1) folds = v128.or(folds, mustFold(1));
  if (VECTORS > 2) folds = v128.or(folds, mustFold(2));
  if (VECTORS > 3) folds = v128.or(folds, mustFold(3));
  if (i64x2.bitmask(folds)) for (let v = 0; v < VECTORS; v++) foldLanes(v, mustFold(v));

  driftVector(0, hasExtras);
  if (VECTORS > 1) driftVector(1, hasExtras);
  if (VECTORS > 2) driftVector(2, hasExtras);
  if (VECTORS > 3) driftVector(3, hasExtras);
}

/**
 * Adds aᵢ times the first registers to u, and times the second to g. With the squared hinge both are zero for a row
 * that stays past the margin, and the row is skipped. That pays only where most rows end past the margin: 90% do on
 * mushrooms, but 39% on a9a and 18% on mnist.scale.t.
 */
export function addToState(i: u32): void {
  if (loss !== SQUARED_HINGE || !areBothZero()) addRow(row(i), state, 2);
}

function pushVector(v: i32, share: v128): void {
  const length = sub(mul(get(BETA, v), share), mul(get(LAMBDA, v), get(WEIGHT, v)));
  setSecond(v, mul(first(v), share));
  setFirst(v, mul(first(v), div(length, get(ALPHA, v))));
}

/** For the d in the first registers, of which g takes `share`. u makes up for the change in g. */
export function push(i: u32, share: v128): void {
  pushVector(0, share);
  if (VECTORS > 1) pushVector(1, share);
  if (VECTORS > 2) pushVector(2, share);
  if (VECTORS > 3) pushVector(3, share);
  addToState(i);
}

function pushHeldVector(v: i32, i: u32, place: u32, factor: v128, share: v128): void {
  const d = mul(v128.load(heldInnovation(place, v)), factor);
  if (isRecursive) {
    // g takes all of d, and the previous x stays where it is.
    setFirst(v, mul(d, div(get(LAST_BETA, v), get(LAST_ALPHA, v))));
    return setSecond(v, d);
  }
  // A row that comes again in a mini-batch finds its slope in the table already.
  const slope = v128.load(heldSlope(place, v));
  const change = mul(sub(slope, v128.load(at(table, i, v))), share);
  if (keepsOwnRow) v128.store(at(table, i, v), slope);
  const inverse = div(one(), get(ALPHA, v));
  const length = mul(mul(get(LAMBDA, v), get(WEIGHT, v)), inverse);
  setFirst(v, sub(mul(change, mul(get(BETA, v), inverse)), mul(d, length)));
  setSecond(v, change);
}

/** Pushes a row by its held d, which counts `factor` times. */
export function pushHeld(i: u32, place: u32, factor: v128, share: v128): void {
  pushHeldVector(0, i, place, factor, share);
  if (VECTORS > 1) pushHeldVector(1, i, place, factor, share);
  if (VECTORS > 2) pushHeldVector(2, i, place, factor, share);
  if (VECTORS > 3) pushHeldVector(3, i, place, factor, share);
  addToState(i);
}
