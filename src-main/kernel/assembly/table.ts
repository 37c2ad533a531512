import { rows, refreshSlopes, state, storedL2, table } from './inputs';
import { ALPHA, at, BETA, get } from './lanes';
import { margin } from './lazy';
import { slopeAt, targetOf } from './losses';
import { setFirst, setSecond } from './registers';
import { addRow, dotRow, row } from './rows';
import { div, mul, splat, sub } from './simd';
import { keepHistory, noteIterate } from './stored-l2';
import { VECTORS } from './variant';

// Renewing a row of the table takes two calls, as it is evaluated before a step and changes the table after it.

/** Evaluates row j at the current x, into place `place` of `refreshSlopes`. */
export function evaluateRow(j: u32, place: u32): void {
  dotRow(row(j), state, 2);
  for (let v = 0; v < VECTORS; v++) v128.store(at(refreshSlopes, place, v), slopeAt(margin(v), targetOf(j)));
}

/** Writes that to the table. u makes up for the change in g, so x stays where it is. */
export function keepRow(j: u32, place: u32): void {
  for (let v = 0; v < VECTORS; v++) {
    const slope = v128.load(at(refreshSlopes, place, v));
    const delta = mul(sub(slope, v128.load(at(table, j, v))), splat(1 / f64(rows)));
    v128.store(at(table, j, v), slope);
    setFirst(v, mul(delta, div(get(BETA, v), get(ALPHA, v))));
    setSecond(v, delta);
  }
  addRow(row(j), state, 2);
  if (storedL2 !== 0) keepHistory(j);
}

/** Renews the rows from `start` up to `end` at the current x. */
export function refresh(start: u32, end: u32): void {
  if (storedL2 !== 0) noteIterate();
  for (let j = start; j < end; j++) {
    evaluateRow(j, 0);
    keepRow(j, 0);
  }
}
