import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { execute } from './measure.ts';

/** Compiles baseline.c for a problem, and returns the function that runs seed 0 of four θ with it. */
export function cBaseline({ linear: { matrix, targets }, staged }, folder) {
  const [program, data] = ['baseline', 'baseline.data'].map((name) => path.join(folder, name));
  const flags = ['-O3', '-march=native', ...(staged.layout.ones ? ['-DONES'] : [])];
  execute('cc', [...flags, '-o', program, path.join(import.meta.dirname, 'baseline.c')]);

  const shape = Uint32Array.of(matrix.rows, matrix.features, matrix.values.length);
  writeFileSync(data, '');
  for (const part of [shape, matrix.rowStart, matrix.indices, matrix.values, targets]) {
    writeFileSync(data, part, { flag: 'a' });
  }
  return (runs, epochs) => {
    const args = [data, epochs, runs[0].step, ...runs.map(({ theta }) => theta)].map(String);
    const [seconds, ...squaredNorms] = execute(program, args).split(' ').map(Number);
    return { seconds, squaredNorms };
  };
}
