import * as z from 'zod';
import type { Experiment, ExperimentSummary } from '../sweeps/experiment.ts';
import { seedsSchema, sweepSchema, thetaSchema } from '../sweeps/sweep.ts';
import { route } from './route.ts';

const id = z.int();
const one = z.strictObject({ id });
const some = z.strictObject({ ids: z.array(id).min(1) });
const path = z.string().min(1);

export const experimentRoutes = {
  /** Newest first. */
  'experiments.list': route<ExperimentSummary[]>()(z.strictObject({})),
  'experiments.get': route<Experiment>()(one),
  /** Answers once the sweep is queued. */
  'experiments.start': route<ExperimentSummary>()(z.strictObject({ sweep: sweepSchema })),
  'experiments.cancel': route<null>()(one),
  /** `dataset` says where the file is now, when it has moved out of sight. */
  'experiments.resume': route<ExperimentSummary>()(z.strictObject({ id, dataset: path.optional() })),
  /** Adds the seeds and θ values that the experiment does not have yet. */
  'experiments.extend': route<ExperimentSummary>()(
    z.strictObject({ id, seeds: seedsSchema.optional(), theta: z.array(thetaSchema).optional() }),
  ),
  'experiments.update': route<ExperimentSummary>()(
    z.strictObject({
      id,
      name: z.string().trim().min(1).max(500).optional(),
      notes: z.string().max(100_000).optional(),
      tags: z.array(z.string().trim().min(1).max(100)).max(100).optional(),
    }),
  ),
  'experiments.delete': route<null>()(some),
  'experiments.restore': route<null>()(some),
  /** Merges another database into this one. */
  'experiments.import': route<ExperimentSummary[]>()(z.strictObject({ path })),
  /** Writes experiments to a database of their own, for a colleague. */
  'experiments.pack': route<null>()(some.extend({ path })),
};
