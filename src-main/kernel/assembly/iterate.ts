import { chooseTheta } from './adaptive';
import { one } from './exp';
import {
  decay,
  exactL2,
  factors,
  hasProx,
  isAdaptive,
  keepsOwnRow,
  refreshCounts,
  refreshRows,
  rows,
  state,
  storedL2,
  table,
  visits,
} from './inputs';
import { ALPHA, at, BETA, get, LAMBDA, put, RHO, STEP, WEIGHT } from './lanes';
import { foldLanes, margin } from './lazy';
import { slopeAt, targetOf } from './losses';
import { prefetch } from './prefetch';
import { applyProx } from './prox';
import { first, setFirst, setSecond } from './registers';
import { addRow, dotRow, row } from './rows';
import { add, div, mul, splat, sub } from './simd';
import { keepHistory, noteIterate, stepOnHistory } from './stored-l2';
import { evaluateRow, keepRow } from './table';
import { VECTORS } from './variant';

/** A lane folds when |α| falls below this. That covers ρ = 0 too, where it folds at every step. */
const SMALLEST_ALPHA = 1e-100;

function setLambda(iteration: f64): void {
  const damping = splat(1 / (1 + (decay * iteration) / rows));
  for (let v = 0; v < VECTORS; v++) put(LAMBDA, v, mul(get(STEP, v), damping));
}

function setRho(): void {
  for (let v = 0; v < VECTORS; v++) put(RHO, v, sub(one(), mul(get(LAMBDA, v), splat(exactL2))));
}

function innovateVector(v: i32, b: v128, entry: usize): void {
  const slope = slopeAt(margin(v), b);
  setFirst(v, sub(slope, v128.load(at(entry, 0, v))));
  if (keepsOwnRow) v128.store(at(entry, 0, v), slope);
}

/**
 * Leaves d in the first registers: ℓ′ now less ℓ′ in the table, so that the innovation is d·aᵢ. It renews the table's
 * entry if the method does so.
 */
function innovate(i: u32): void {
  const b = targetOf(i);
  const entry = at(table, i, 0);
  dotRow(row(i), state, 2);
  innovateVector(0, b, entry);
  if (VECTORS > 1) innovateVector(1, b, entry);
  if (VECTORS > 2) innovateVector(2, b, entry);
  if (VECTORS > 3) innovateVector(3, b, entry);
}

function stepVector(v: i32, factor: v128, share: v128, foldBelow: v128): void {
  const lambda = get(LAMBDA, v);
  const rho = get(RHO, v);
  let alpha = mul(rho, get(ALPHA, v));
  let beta = add(mul(rho, get(BETA, v)), lambda);
  put(ALPHA, v, alpha);
  put(BETA, v, beta);
  const mustFold = f64x2.lt(f64x2.abs(alpha), foldBelow);
  if (v128.any_true(mustFold)) {
    foldLanes(v, mustFold);
    alpha = get(ALPHA, v);
    beta = get(BETA, v);
  }
  const push = sub(mul(beta, share), mul(lambda, mul(get(WEIGHT, v), factor)));
  setSecond(v, mul(first(v), share));
  setFirst(v, mul(first(v), div(push, alpha)));
}

/** x ← ρx − λ(weight·d·aᵢ + g), and g ← g + share·d·aᵢ, touching only row i's features unless a lane folds. */
function step(i: u32, factor: v128, share: v128, foldBelow: v128): void {
  stepVector(0, factor, share, foldBelow);
  if (VECTORS > 1) stepVector(1, factor, share, foldBelow);
  if (VECTORS > 2) stepVector(2, factor, share, foldBelow);
  if (VECTORS > 3) stepVector(3, factor, share, foldBelow);
  addRow(row(i), state, 2);
}

/** With `hasExtras` false, the compiler leaves out all that plain SVAG does not need. */
function loop(from: f64, count: u32, hasExtras: bool): void {
  const isStored = hasExtras && storedL2 !== 0;
  const isProximal = hasExtras && hasProx;
  const share = splat(keepsOwnRow ? 1 / f64(rows) : 0);
  const foldBelow = splat(isStored || isProximal ? Infinity : SMALLEST_ALPHA);
  let refreshed = refreshRows;
  let fetched: u32 = 0;
  setLambda(from);
  setRho();

  for (let k: u32 = 0; k < count; k++) {
    if (k === fetched) fetched += prefetch(visits + k * 4, count - k);
    const i = load<u32>(visits + k * 4);
    const factor = hasExtras && factors ? v128.load64_splat(factors + i * 8) : one();
    const refreshes = hasExtras && refreshCounts ? load<u32>(refreshCounts + k * 4) : 0;
    if (hasExtras) setLambda(from + k);

    for (let r: u32 = 0; r < refreshes; r++) evaluateRow(load<u32>(refreshed + r * 4), r);
    if (isStored) noteIterate();
    innovate(i);
    if (hasExtras && isAdaptive) chooseTheta(i);
    if (hasExtras) setRho();

    step(i, factor, share, foldBelow);
    if (isStored) stepOnHistory(i, factor);
    if (isProximal) applyProx();

    if (isStored && keepsOwnRow) keepHistory(i);
    for (let r: u32 = 0; r < refreshes; r++) keepRow(load<u32>(refreshed + r * 4), r);
    refreshed += refreshes * 4;
  }
}

/** Runs `count` iterations of any method in every lane, the first of which is iteration `from`. */
export function iterate(from: f64, count: u32): void {
  if (storedL2 !== 0 || hasProx || isAdaptive || decay !== 0 || factors || refreshCounts)
    loop(from, count, true);
  else loop(from, count, false);
}
