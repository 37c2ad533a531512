import type { Handlers } from '../../src-shared/api/route.ts';
import type { tuningRoutes } from '../../src-shared/api/tuning.ts';
import { startTuning } from '../tuning/start.ts';
import { resultOf } from '../tuning/stored-result.ts';
import type { LabContext } from '../experiments/context.ts';
import { withFoundDataset } from './datasets.ts';

export function tuningHandlers(context: LabContext): Handlers<typeof tuningRoutes> {
  return {
    'tuning.start': async ({ sweep, tolerance }) =>
      startTuning(context, { ...sweep, problem: await withFoundDataset(context, sweep.problem) }, tolerance),
    'tuning.result'({ id }) {
      const experiment = context.experiment(id);
      if (experiment.kind !== 'tune' || experiment.status !== 'done' || !experiment.result) return null;
      return resultOf(experiment, context.traces(id), context.store.optima.get(experiment.facts.key));
    },
  };
}
