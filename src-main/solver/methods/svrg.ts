import type { PlainMethod } from './iteration.ts';
import { stageOf } from '../../../src-shared/methods/svrg.ts';

/** The whole table is renewed at the start of each stage. */
export const svrg: PlainMethod<'svrg'> = (state, { method, n, step }) => {
  const stage = stageOf(method, n);
  return (i, factor, k) => {
    if (k % stage === 0) state.refreshAll();
    state.step(step, factor, state.innovation(i));
  };
};
