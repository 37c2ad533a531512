import { catchUpRow } from './catch-up';
import { evaluateRow, heldSlope } from './innovation';
import { clocks, hasTable, rows, storedL2, table } from './inputs';
import { ALPHA, at, BETA, get } from './lanes';
import { setFirst, setSecond } from './registers';
import { row } from './rows';
import { div, mul, splat, sub } from './simd';
import { addToState } from './step';
import { keepHistory, noteIterate } from './stored-l2';
import { VECTORS } from './variant';

// Renewing a row of the table takes two calls, as it is evaluated before a step and changes the table after it.

/** Writes the held slope of row j to the table. u makes up for the change in g, so x stays where it is. */
export function keepRow(j: u32, place: u32): void {
  if (clocks) catchUpRow(row(j));
  for (let v = 0; v < VECTORS; v++) {
    const slope = v128.load(heldSlope(place, v));
    const delta = mul(sub(slope, v128.load(at(table, j, v))), splat(1 / f64(rows)));
    if (hasTable) v128.store(at(table, j, v), slope);
    setFirst(v, mul(delta, div(get(BETA, v), get(ALPHA, v))));
    setSecond(v, delta);
  }
  addToState(j);
  if (storedL2 !== 0) keepHistory(j);
}

/** Renews the rows from `start` up to `end` at the current x. Without a table, it adds their gradients to g. */
export function refresh(start: u32, end: u32): void {
  if (storedL2 !== 0) noteIterate();
  for (let j = start; j < end; j++) {
    evaluateRow(j, 0);
    keepRow(j, 0);
  }
}
