import { held, isRecursive, keepsOwnRow, recent, table } from './inputs';
import { ALPHA, at, BETA, LAST_ALPHA, LAST_BETA } from './lanes';
import { isExplicit, margin, project } from './lazy';
import { slopeAt, targetOf } from './losses';
import { first, setFirst } from './registers';
import { dotRow, row } from './rows';
import { sub } from './simd';
import { VECTORS } from './variant';

// A row's innovation is d·aᵢ, where d is ℓ′ now less ℓ′ in the table, or at the previous x.

export function heldSlope(place: u32, v: i32): usize {
  return at(held, 2 * place, v);
}

export function heldInnovation(place: u32, v: i32): usize {
  return at(held, 2 * place + 1, v);
}

function innovateVector(v: i32, b: v128, entry: usize): void {
  const slope = slopeAt(margin(v, ALPHA, BETA), b);
  setFirst(v, sub(slope, v128.load(at(entry, 0, v))));
  if (keepsOwnRow) v128.store(at(entry, 0, v), slope);
}

/** Leaves d in the first registers, and renews the table's entry if the method does so. */
export function innovate(i: u32): void {
  const b = targetOf(i);
  const entry = at(table, i, 0);
  project(i, false);
  innovateVector(0, b, entry);
  if (VECTORS > 1) innovateVector(1, b, entry);
  if (VECTORS > 2) innovateVector(2, b, entry);
  if (VECTORS > 3) innovateVector(3, b, entry);
}

function holdSlope(v: i32, b: v128, place: u32, isX: bool): void {
  v128.store(heldSlope(place, v), slopeAt(isX ? first(v) : margin(v, ALPHA, BETA), b));
}

/** Holds ℓ′ of row i at the current x. */
export function evaluateRow(i: u32, place: u32): void {
  const b = targetOf(i);
  const isX = isExplicit();
  project(i, isX);
  holdSlope(0, b, place, isX);
  if (VECTORS > 1) holdSlope(1, b, place, isX);
  if (VECTORS > 2) holdSlope(2, b, place, isX);
  if (VECTORS > 3) holdSlope(3, b, place, isX);
}

function holdVector(v: i32, i: u32, place: u32): void {
  const before = isRecursive
    ? slopeAt(isExplicit() ? first(v) : margin(v, LAST_ALPHA, LAST_BETA), targetOf(i))
    : v128.load(at(table, i, v));
  v128.store(heldInnovation(place, v), sub(v128.load(heldSlope(place, v)), before));
}

/** Holds ℓ′ and d, and changes neither x nor the table, which all the rows of a mini-batch must see alike. */
export function holdInnovation(i: u32, place: u32): void {
  evaluateRow(i, place);
  if (isRecursive && isExplicit()) dotRow(row(i), recent, 2, false);
  holdVector(0, i, place);
  if (VECTORS > 1) holdVector(1, i, place);
  if (VECTORS > 2) holdVector(2, i, place);
  if (VECTORS > 3) holdVector(3, i, place);
}
