import type { MethodNamed } from '../../../src-shared/methods/methods.ts';
import type { Iteration } from '../interface.ts';
import { addRow, rowDot } from '../linear.ts';
import type { LinearModel } from '../operators.ts';
import { renewalsOf, type RecursiveName } from '../refreshes.ts';
import type { MiniBatch } from '../state.ts';
import { inBatches, type PlainContext } from './iteration.ts';

type Context = PlainContext<MethodNamed<RecursiveName>>;

/** Adds to v the batch's estimate of how the gradient has changed from `previous` to x. */
type Follow = (batch: MiniBatch, previous: Float64Array, v: Float64Array) => void;

function followOperators({ x, gradient, state }: Context): Follow {
  const [now, before] = [0, 1].map(() => new Float64Array(x.length));
  const gamma = state.operators.exactL2 ?? 0;
  return ({ rows, factors }, previous, v) =>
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

/** On a dataset a row costs only its non-zeros, and the γ term and the penalty are added once for the whole batch. */
function followRows({ x, state }: Context, { matrix, targets, loss, l2, penalty }: LinearModel): Follow {
  return ({ rows, factors }, previous, v) => {
    for (let r = 0; r < rows.length; r++) {
      const i = rows[r];
      const change =
        loss.slope(rowDot(matrix, i, x), targets[i]) - loss.slope(rowDot(matrix, i, previous), targets[i]);
      addRow(matrix, i, (factors[r] * change) / rows.length, v);
    }
    state.evaluations += 2 * rows.length;
    if (l2 !== 0) for (let f = 0; f < x.length; f++) v[f] += l2 * (x[f] - previous[f]);
    if (penalty) for (let f = 0; f < x.length; f++) v[f] += penalty.slope(x[f]) - penalty.slope(previous[f]);
  };
}

/** SARAH and PAGE: v follows the change of the gradient from step to step, and is now and then renewed. */
export function recursive(context: Context): Iteration {
  const { n, x, step, settings, seed, fullGradient, prox, state } = context;
  const { model } = state.operators;
  const [v, previous] = [0, 1].map(() => new Float64Array(x.length));
  const follow = model ? followRows(context, model) : followOperators(context);
  const renews = renewalsOf(settings, n, seed);
  return inBatches(settings, (batch) => {
    if (renews()) fullGradient(x, v);
    else follow(batch, previous, v);
    previous.set(x);
    for (let f = 0; f < x.length; f++) x[f] -= step * v[f];
    prox(x, step);
  });
}
