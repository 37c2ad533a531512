import * as z from 'zod';
import type { ReviewedCode } from '../sweeps/held-code.ts';
import type { Experiment, ExperimentSummary } from '../sweeps/experiment.ts';
import { seedsSchema, stepsSchema, sweepSchema, thetaSchema } from '../sweeps/sweep.ts';
import { route } from './route.ts';
import type { SweepEstimate } from '../sweeps/estimate.ts';
import type { Compaction, Trashed } from '../sweeps/trash.ts';

export const storageRoutes = {
  'sweeps.estimate': route<SweepEstimate>()(z.strictObject({ sweep: sweepSchema })),
  /** Last deleted first. */
  'trash.list': route<{ experiments: Trashed[]; databaseBytes: number }>()(z.strictObject({})),
  /** Removes the deleted experiments for good, and gives their space back. */
  'trash.empty': route<Compaction>()(z.strictObject({})),
};

const id = z.int();
const one = z.strictObject({ id });
const some = z.strictObject({ ids: z.array(id).min(1) });
const path = z.string().min(1);

export const experimentRoutes = {
  ...storageRoutes,
  /** Newest first. */
  'experiments.list': route<ExperimentSummary[]>()(z.strictObject({})),
  'experiments.get': route<Experiment>()(one),
  /** Answers once the sweep is queued. It takes the runs that the database has, unless it is to be `fresh`. */
  'experiments.start': route<ExperimentSummary>()(
    z.strictObject({ sweep: sweepSchema, fresh: z.boolean().optional() }),
  ),
  'experiments.cancel': route<null>()(one),
  /**
   * `dataset` says where the file is now, when it has moved out of sight. `recompute` also replaces the runs of builds
   * that round differently.
   */
  'experiments.resume': route<ExperimentSummary>()(
    z.strictObject({ id, dataset: path.optional(), recompute: z.boolean().optional() }),
  ),
  /** Adds the seeds, θ values and steps that the experiment does not have yet. `epochs` is the new total. */
  'experiments.extend': route<ExperimentSummary>()(
    z.strictObject({
      id,
      seeds: seedsSchema.optional(),
      theta: z.array(thetaSchema).optional(),
      step: stepsSchema.optional(),
      epochs: z.int().positive().optional(),
    }),
  ),
  'experiments.update': route<ExperimentSummary>()(
    z.strictObject({
      id,
      name: z.string().trim().min(1).max(500).optional(),
      notes: z.string().max(100_000).optional(),
      tags: z.array(z.string().trim().min(1).max(100)).max(100).optional(),
    }),
  ),
  /** Keeps the settings of its chart, which come back as `Experiment.chart`. */
  'experiments.keepChart': route<null>()(
    z.strictObject({ id, chart: z.record(z.string(), z.unknown()).nullable() }),
  ),
  /** The method files and the operator file that it holds. */
  'experiments.code': route<ReviewedCode[]>()(one),
  /** The user has seen that code, and agrees to run it. */
  'experiments.trust': route<null>()(one),
  'experiments.delete': route<null>()(some),
  'experiments.restore': route<null>()(some),
  /** Merges another database into this one. */
  'experiments.import': route<ExperimentSummary[]>()(z.strictObject({ path })),
  /** Writes experiments to a database of their own, for a colleague. */
  'experiments.pack': route<null>()(some.extend({ path })),
};
