import type { ExperimentSummary } from '../../src-shared/experiment.ts';
import type { Sweep } from '../../src-shared/sweep.ts';
import type { LabContext } from '../services/context.ts';
import { tuneDriver } from './driver.ts';

/** Queues a tuning. The tolerance goes into its sweep, where a resume, the figures and the ranking find it. */
export function startTuning(
  context: LabContext,
  sweep: Sweep,
  tolerance: number,
): Promise<ExperimentSummary> {
  return context.start({ ...sweep, tolerance, view: 'traces' }, { kind: 'tune', driver: tuneDriver });
}
