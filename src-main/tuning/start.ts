import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { LabContext } from '../experiments/context.ts';
import { tuneDriver } from './driver.ts';

/** Queues a tuning. The tolerance goes into its sweep, where a resume, the figures and the ranking find it. */
export function startTuning(
  context: Pick<LabContext, 'start'>,
  sweep: Sweep,
  tolerance: number,
): Promise<ExperimentSummary> {
  return context.start({ ...sweep, tolerance, view: 'traces' }, { kind: 'tune', driver: tuneDriver });
}
