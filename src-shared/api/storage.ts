import * as z from 'zod';
import type { SweepEstimate } from '../sweeps/estimate.ts';
import { sweepSchema } from '../sweeps/sweep.ts';
import type { Compaction, Trashed } from '../sweeps/trash.ts';
import { route } from './route.ts';

export const storageRoutes = {
  'sweeps.estimate': route<SweepEstimate>()(z.strictObject({ sweep: sweepSchema })),
  /** Last deleted first. */
  'trash.list': route<{ experiments: Trashed[]; databaseBytes: number }>()(z.strictObject({})),
  /** Removes the deleted experiments for good, and gives their space back. */
  'trash.empty': route<Compaction>()(z.strictObject({})),
};
