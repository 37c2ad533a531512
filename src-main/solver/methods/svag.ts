import { inBatches, type PlainMethod } from './iteration.ts';

/** Algorithm 1 of the paper. */
export const svag: PlainMethod<'svag'> = ({ state, settings, n, theta, step }) =>
  inBatches(settings, (batch) => {
    state.step(step, theta / n, state.innovation(batch));
    state.keep(batch);
  });
