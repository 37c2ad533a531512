import type { Handlers } from '../../src-shared/api/route.ts';
import type { TuneResult, tuningRoutes } from '../../src-shared/api/tuning.ts';
import { startTuning } from '../tuning/start.ts';
import type { LabContext } from '../experiments/context.ts';
import { withFoundDataset } from './datasets.ts';

export function tuningHandlers(context: LabContext): Handlers<typeof tuningRoutes> {
  return {
    'tuning.start': async ({ sweep, tolerance }) =>
      startTuning(context, { ...sweep, problem: await withFoundDataset(context, sweep.problem) }, tolerance),
    'tuning.result'({ id }) {
      const { kind, status, result } = context.experiment(id);
      return kind === 'tune' && status === 'done' ? ((result as TuneResult | undefined) ?? null) : null;
    },
  };
}
