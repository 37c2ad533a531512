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
import { ALPHA, at, BETA, FIRST, get, INNOVATION, LAMBDA, put, SECOND, slot, STEP, WEIGHT } from './lanes';
import { foldLanes, margin } from './lazy';
import { slopeAt, targetOf } from './losses';
import { prefetch } from './prefetch';
import { applyProx } from './prox';
import { addRow, dotRow } from './rows';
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

/** Leaves row i's innovation in INNOVATION, and renews its entry of the table if the method does so. */
function innovate(i: u32): void {
  dotRow(i, state, true, slot(FIRST));
  for (let v = 0; v < VECTORS; v++) {
    const slope = slopeAt(margin(v), targetOf(i));
    put(INNOVATION, v, sub(slope, v128.load(at(table, i, v))));
    if (keepsOwnRow) v128.store(at(table, i, v), slope);
  }
}

/** x ← ρx − λ(weight·d + g), and g ← g + share·d, touching only row i's features unless a lane folds. */
function step(i: u32, factor: v128, share: v128, foldBelow: v128): void {
  for (let v = 0; v < VECTORS; v++) {
    const lambda = get(LAMBDA, v);
    const rho = sub(one(), mul(lambda, splat(exactL2)));
    put(ALPHA, v, mul(rho, get(ALPHA, v)));
    put(BETA, v, add(mul(rho, get(BETA, v)), lambda));
    const mustFold = f64x2.lt(f64x2.abs(get(ALPHA, v)), foldBelow);
    if (v128.any_true(mustFold)) foldLanes(v, mustFold);

    const push = sub(mul(get(BETA, v), share), mul(lambda, mul(get(WEIGHT, v), factor)));
    put(FIRST, v, mul(get(INNOVATION, v), div(push, get(ALPHA, v))));
    put(SECOND, v, mul(get(INNOVATION, v), share));
  }
  addRow(i, state, true, slot(FIRST));
}

/** With `hasExtras` false, the compiler leaves out all that plain SVAG does not need. */
function loop(first: f64, count: u32, hasExtras: bool): void {
  const isStored = hasExtras && storedL2 !== 0;
  const isProximal = hasExtras && hasProx;
  const share = splat(keepsOwnRow ? 1 / f64(rows) : 0);
  const foldBelow = splat(isStored || isProximal ? Infinity : SMALLEST_ALPHA);
  let refreshed = refreshRows;
  let fetched: u32 = 0;

  for (let k: u32 = 0; k < count; k++) {
    if (k === fetched) fetched += prefetch(visits + k * 4, count - k);
    const i = load<u32>(visits + k * 4);
    const factor = hasExtras && factors ? v128.load64_splat(factors + i * 8) : one();
    const refreshes = hasExtras && refreshCounts ? load<u32>(refreshCounts + k * 4) : 0;
    if (hasExtras || k === 0) setLambda(first + k);

    for (let r: u32 = 0; r < refreshes; r++) evaluateRow(load<u32>(refreshed + r * 4), r);
    if (isStored) noteIterate();
    innovate(i);
    if (hasExtras && isAdaptive) chooseTheta(i);

    step(i, factor, share, foldBelow);
    if (isStored) stepOnHistory(i, factor);
    if (isProximal) applyProx();

    if (isStored && keepsOwnRow) keepHistory(i);
    for (let r: u32 = 0; r < refreshes; r++) keepRow(load<u32>(refreshed + r * 4), r);
    refreshed += refreshes * 4;
  }
}

/** Runs `count` iterations of any method in every lane, the first of which is iteration `first`. */
export function iterate(first: f64, count: u32): void {
  if (storedL2 !== 0 || hasProx || isAdaptive || decay !== 0 || factors || refreshCounts)
    loop(first, count, true);
  else loop(first, count, false);
}
