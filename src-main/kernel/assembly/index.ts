import { tabulatePowers } from './exp';
import { clocks, features, state } from './inputs';
import { at } from './lanes';
import { resetScales } from './lazy';
import { tabulateLeaps } from './leap';
import { splat } from './simd';
import { setLambda, setRho } from './step';
import { VECTORS } from './variant';

export * from './inputs';
export { evaluateBlock, finishEvaluation, scoreBlock, startEvaluation, sumPatterns } from './evaluate';
export { clearEstimate, extrapolate } from './full-gradient';
export { iterate } from './iterate';
export { copyIterates, fold } from './lazy';
export { LEAST_SQUARES, LOGISTIC, SQUARED_HINGE } from './losses';
export { refresh } from './table';

/** Begins a batch with every weight at `x0`. Its buffers are zero, but for the lanes' steps and weights. */
export function start(x0: f64): void {
  tabulatePowers();
  resetScales();
  setLambda(0);
  setRho();
  if (clocks) tabulateLeaps();
  for (let f: u32 = 0; f < features; f++) {
    for (let v = 0; v < VECTORS; v++) v128.store(at(state, 2 * f, v), splat(x0));
  }
}

export function clear(address: usize, bytes: usize): void {
  memory.fill(address, 0, bytes);
}
