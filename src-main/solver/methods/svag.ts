import type { PlainMethod } from './iteration.ts';

/** Algorithm 1 of the paper. */
export const svag: PlainMethod<'svag'> = (state, { n, theta, step }) => {
  const weight = theta / n;
  return (i, factor) => {
    state.step(step, weight * factor, state.innovation(i));
    state.keep(i);
  };
};
