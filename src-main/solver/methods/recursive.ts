import type { MethodNamed } from '../../../src-shared/methods/methods.ts';
import type { Iteration } from '../interface.ts';
import { renewalsOf, type RecursiveName } from '../refreshes.ts';
import { inBatches, type PlainContext } from './iteration.ts';

/** SARAH and PAGE: v follows the change of the gradient from step to step, and is now and then renewed. */
export function recursive(context: PlainContext<MethodNamed<RecursiveName>>): Iteration {
  const { n, x, step, settings, seed, gradient, fullGradient, prox, state } = context;
  const [v, previous, now, before] = [0, 1, 2, 3].map(() => new Float64Array(x.length));
  const gamma = state.operators.exactL2 ?? 0;
  const renews = renewalsOf(settings, n, seed);
  return inBatches(settings, ({ rows, factors }) => {
    if (renews()) fullGradient(x, v);
    else {
      rows.forEach((i, r) => {
        gradient(i, x, now);
        gradient(i, previous, before);
        for (let f = 0; f < x.length; f++) {
          // The γ term is the same in every row, so it takes no row's factor.
          const common = gamma * (x[f] - previous[f]);
          v[f] += (factors[r] * (now[f] - before[f] - common) + common) / rows.length;
        }
      });
    }
    previous.set(x);
    for (let f = 0; f < x.length; f++) x[f] -= step * v[f];
    prox(x, step);
  });
}
