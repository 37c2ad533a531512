import { tabulatePowers } from './exp';
import { features, state } from './inputs';
import { ALPHA, at, put } from './lanes';
import { splat } from './simd';
import { VECTORS } from './variant';

export * from './inputs';
export { evaluateBlock, finishEvaluation, scoreBlock, startEvaluation, sumPatterns } from './evaluate';
export { iterate } from './iterate';
export { copyIterates, fold } from './lazy';
export { refresh } from './table';

/** Begins a batch with every weight at `x0` and an empty table. Its buffers are `bytes` bytes from `address` on. */
export function start(address: usize, bytes: usize, x0: f64): void {
  tabulatePowers();
  memory.fill(address, 0, bytes);
  for (let v = 0; v < VECTORS; v++) {
    put(ALPHA, v, splat(1));
    for (let f: u32 = 0; f < features; f++) v128.store(at(state, 2 * f, v), splat(x0));
  }
}
