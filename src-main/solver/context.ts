import type { RunSpec } from '../../src-shared/sweeps/run.ts';
import type { MethodContext } from './interface.ts';
import { meanOf } from './operators.ts';
import { sideStream } from './refreshes.ts';
import type { State } from './state.ts';

/** What a method is given. Its evaluations are counted in `state`. */
export function contextOf<Settings>(
  state: State,
  { theta, step, seed }: Omit<RunSpec, 'method'>,
  settings: Settings,
): MethodContext<Settings> {
  const { operators, x } = state;
  const { n, L = NaN, mu = 0, exactL2 = 0 } = operators;
  const applyMean = meanOf(operators);
  const random = sideStream(seed);
  const addL2 = (at: Float64Array, out: Float64Array): void => {
    if (exactL2 !== 0) for (let f = 0; f < out.length; f++) out[f] += exactL2 * at[f];
  };
  return {
    n,
    L,
    mu,
    x,
    step,
    theta: theta ?? n,
    settings,
    gradient(i, at, out) {
      state.evaluations++;
      operators.apply(i, at, out);
      addL2(at, out);
    },
    fullGradient(at, out) {
      state.evaluations += n;
      applyMean(at, out);
      addL2(at, out);
    },
    prox: (v, step) => operators.prox?.(v, step),
    random: () => random.uniform(),
  };
}
