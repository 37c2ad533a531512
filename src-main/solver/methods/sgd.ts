import { inBatches, type PlainMethod } from './iteration.ts';

/** The table stays zero, so the innovation is Rᵢx itself. */
export const sgd: PlainMethod<'sgd'> = ({ state, settings, n, step }) =>
  inBatches(settings, (batch) => {
    state.step(step / (1 + (settings.decay * batch.first) / n), 1, state.innovation(batch));
  });
