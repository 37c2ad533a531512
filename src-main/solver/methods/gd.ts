import type { PlainMethod } from './iteration.ts';

/** One step an epoch, at its last iteration. */
export const gd: PlainMethod<'gd'> = ({ n, x, step, fullGradient, prox }) => {
  const g = new Float64Array(x.length);
  return (_i, _factor, k) => {
    if ((k + 1) % n !== 0) return;
    fullGradient(x, g);
    for (let f = 0; f < x.length; f++) x[f] -= step * g[f];
    prox(x, step);
  };
};
