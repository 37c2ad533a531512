import { printedBound } from '../../../src-shared/bounds/bounds.ts';
import { dot } from '../operators.ts';
import type { PlainMethod } from './iteration.ts';

const MEMORY = 0.9;

/**
 * SVAG with θ chosen from how well the innovation agrees with its own moving average e/c. The rule is from Morin and
 * Giselsson's package VarianceReducedSG.jl; it is not in their paper.
 */
export const asvag: PlainMethod<'asvag'> = (state, { method, n, step, isGradient }) => {
  const e = new Float64Array(state.x.length);
  let c = 0;
  return (i, factor) => {
    const d = state.innovation(i);
    for (let f = 0; f < e.length; f++) e[f] = d[f] + MEMORY * e[f];
    c = 1 + MEMORY * c;
    const theta = n * Math.min(Math.max(dot(e, d) / (c * dot(d, d) + method.epsilon), -1), 1);
    const scale = method.scaleStep ? 2 * printedBound({ n, theta, L: 1 }, isGradient) : 1;
    state.step(scale * step, (theta / n) * factor, d);
    state.keep(i);
    return theta;
  };
};
