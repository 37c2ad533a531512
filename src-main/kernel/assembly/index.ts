import { ALPHA, put } from './lanes';
import { splat } from './simd';
import { VECTORS } from './variant';

export * from './inputs';
export { evaluateBlock, startEvaluation } from './evaluate';
export { iterate } from './iterate';
export { fold } from './lazy';
export { refresh } from './table';

/** Begins a batch at x = 0 with an empty table. Its buffers are the `bytes` bytes from `address` on. */
export function start(address: usize, bytes: usize): void {
  memory.fill(address, 0, bytes);
  for (let v = 0; v < VECTORS; v++) put(ALPHA, v, splat(1));
}
