import type { PlainMethod } from './iteration.ts';

/** The whole table is renewed at the start of each stage. */
export const svrg: PlainMethod<'svrg'> = (state, { method, n, step }) => {
  const stage = method.stage ?? 2 * n;
  return (i, factor, k) => {
    if (k % stage === 0) state.refreshAll();
    state.step(step, factor, state.innovation(i));
  };
};
