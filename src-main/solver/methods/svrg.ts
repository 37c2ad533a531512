import { stageOf } from '../../../src-shared/methods/svrg.ts';
import { beginsStage, inBatches, type PlainMethod } from './iteration.ts';

/** The whole table is renewed at the start of each stage. */
export const svrg: PlainMethod<'svrg'> = ({ state, settings, n, step }) =>
  inBatches(settings, (batch) => {
    if (beginsStage(batch, stageOf(settings, n))) state.refreshAll();
    state.step(step, 1, state.innovation(batch));
  });
