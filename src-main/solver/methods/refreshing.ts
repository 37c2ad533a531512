import type { MethodNamed } from '../../../src-shared/methods/methods.ts';
import { refreshesOf, type RefreshingName } from '../refreshes.ts';
import type { State } from '../state.ts';
import type { Iteration, Settings } from './iteration.ts';

/** L-SVRG, IL-SVRG and q-SAGA: an unbiased step, after which rows that the method draws are renewed. */
export function refreshing(
  state: State,
  { method, n, step, seed }: Settings<MethodNamed<RefreshingName>>,
): Iteration {
  const draw = refreshesOf(method, n, seed);
  const rows = new Uint32Array(n);
  return (i, factor) => {
    state.step(step, factor, state.innovation(i));
    state.refresh(rows, draw(rows, 0));
  };
}
