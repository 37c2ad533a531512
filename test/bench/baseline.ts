import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { DICTIONARY } from '../../src-main/kernel/dictionary.ts';
import { execute } from './measure.ts';

/** Compiles baseline.c for a problem, and returns the function that runs seed 0 of four θ with it. */
export function cBaseline({ staged: { memory, matrix, targets, end } }, folder) {
  const [program, data] = ['baseline', 'baseline.data'].map((name) => path.join(folder, name));
  const layout = [`-DINDEX_BYTES=${matrix.layout.indexBytes}`, `-DVALUE_BYTES=${matrix.layout.valueBytes}`];
  execute('cc', [
    '-O3',
    '-march=native',
    ...layout,
    '-o',
    program,
    path.join(import.meta.dirname, 'baseline.c'),
  ]);

  const addresses = [DICTIONARY, matrix.rowAddresses.byteOffset, targets.byteOffset];
  writeFileSync(data, Uint32Array.of(matrix.rows, matrix.features, end, ...addresses));
  writeFileSync(data, new Uint8Array(memory.buffer, 0, end), { flag: 'a' });
  return (runs, epochs) => {
    const args = [data, epochs, runs[0].step, ...runs.map(({ theta }) => theta)].map(String);
    const [seconds, ...squaredNorms] = execute(program, args).split(' ').map(Number);
    return { seconds, squaredNorms };
  };
}
