import type { PlainMethod } from './iteration.ts';

/** Gradient descent from an extrapolated point y (Beck and Teboulle). */
export const fista: PlainMethod<'fista'> = ({ n, x, step, fullGradient, prox }) => {
  const [y, previous, g] = [x.slice(), x.slice(), new Float64Array(x.length)];
  let t = 1;
  return (_i, _factor, k) => {
    if ((k + 1) % n !== 0) return;
    fullGradient(y, g);
    previous.set(x);
    for (let f = 0; f < x.length; f++) x[f] = y[f] - step * g[f];
    prox(x, step);
    const next = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
    for (let f = 0; f < x.length; f++) y[f] = x[f] + ((t - 1) / next) * (x[f] - previous[f]);
    t = next;
  };
};
