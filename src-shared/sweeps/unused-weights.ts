import type { Sweep } from './sweep.ts';

/** For a sweep whose weights do nothing, which someone used to scikit-learn would take for `sample_weight`. */
export function unusedWeightsNotice({ weights, methods }: Pick<Sweep, 'weights' | 'methods'>): string | null {
  if (!weights || methods.some((method) => 'sampling' in method && method.sampling === 'weights'))
    return null;
  return (
    'The weights have no effect, as no method samples by them. They only set how often a row is drawn, where a ' +
    `method's "sampling" is "weights"; unlike scikit-learn's sample_weight, they never weight the loss.`
  );
}
