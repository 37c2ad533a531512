import type { MethodNamed } from '../../../src-shared/methods/methods.ts';
import type { Iteration } from '../interface.ts';
import { refreshesOf, type RefreshingName } from '../refreshes.ts';
import { inBatches, type PlainContext } from './iteration.ts';

/** L-SVRG, IL-SVRG and q-SAGA: an unbiased step, after which rows that the method draws are renewed. */
export function refreshing({
  state,
  settings,
  n,
  step,
  seed,
}: PlainContext<MethodNamed<RefreshingName>>): Iteration {
  const draw = refreshesOf(settings, n, seed);
  const rows = new Uint32Array(n);
  return inBatches(settings, (batch) => {
    state.step(step, 1, state.innovation(batch));
    state.refresh(rows, draw(rows, 0));
  });
}
