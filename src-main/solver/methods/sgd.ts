import type { PlainMethod } from './iteration.ts';

/** The table stays zero, so the innovation is Rᵢx itself. */
export const sgd: PlainMethod<'sgd'> = (state, { method, n, step }) => {
  return (i, factor, k) => {
    state.step(step / (1 + (method.decay * k) / n), factor, state.innovation(i));
  };
};
