import { refreshesOf, type RefreshingName } from '../refreshes.ts';
import type { PlainMethod } from './iteration.ts';

/** L-SVRG, IL-SVRG and q-SAGA: an unbiased step, after which rows that the method draws are renewed. */
export const refreshing: PlainMethod<RefreshingName> = (state, { method, n, step, seed }) => {
  const draw = refreshesOf(method, n, seed);
  const rows = new Uint32Array(n);
  return (i, factor) => {
    state.step(step, factor, state.innovation(i));
    state.refresh(rows, draw(rows, 0));
  };
};
