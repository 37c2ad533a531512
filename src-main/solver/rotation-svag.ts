import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import type { Rotation } from './rotation.ts';
import type { State } from './state.ts';

/**
 * Uniformly weighted SVAG on the rotation, written out for two dimensions, because a stability map takes billions of
 * these iterations. It gives the same bits as methods/svag.ts.
 */
export function visitRotation(
  state: State,
  rotation: Rotation,
  { theta, step }: RunSpec,
  rows: Uint32Array,
): void {
  const { n, diagonal, skew } = rotation;
  const { x, mean, table } = state;
  const weight = (theta ?? n) / n;
  let x0 = x[0];
  let x1 = x[1];
  let mean0 = mean[0];
  let mean1 = mean[1];
  for (let k = 0; k < rows.length; k++) {
    const at = 2 * rows[k];
    const value0 = diagonal * x0 - skew * x1;
    const value1 = skew * x0 + diagonal * x1;
    const d0 = value0 - table[at];
    const d1 = value1 - table[at + 1];
    x0 -= step * (weight * d0 + mean0);
    x1 -= step * (weight * d1 + mean1);
    mean0 += d0 / n;
    mean1 += d1 / n;
    table[at] = value0;
    table[at + 1] = value1;
  }
  x.set([x0, x1]);
  mean.set([mean0, mean1]);
  state.evaluations += rows.length;
}
