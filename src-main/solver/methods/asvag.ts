import { printedBound } from '../../../src-shared/bounds/bounds.ts';
import { dot } from '../operators.ts';
import { inBatches, type PlainMethod } from './iteration.ts';

const MEMORY = 0.9;

/**
 * SVAG with θ chosen from how well the innovation agrees with its own moving average e/c. The rule is from Morin and
 * Giselsson's package VarianceReducedSG.jl; it is not in their paper.
 */
export const asvag: PlainMethod<'asvag'> = ({ state, settings, n, step, isGradient }) => {
  const e = new Float64Array(state.x.length);
  let c = 0;
  return inBatches(settings, (batch) => {
    const weighted = state.innovation(batch);
    const d = state.unweighted;
    for (let f = 0; f < e.length; f++) e[f] = d[f] + MEMORY * e[f];
    c = 1 + MEMORY * c;
    state.theta = n * Math.min(Math.max(dot(e, d) / (c * dot(d, d) + settings.epsilon), -1), 1);
    const scale = settings.scaleStep ? 2 * printedBound({ n, theta: state.theta, L: 1 }, isGradient) : 1;
    state.step(scale * step, state.theta / n, weighted);
    state.keep(batch);
  });
};
