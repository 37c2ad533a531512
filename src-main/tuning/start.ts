import type { ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';
import { SWEEP_LIMITS, type Sweep } from '../../src-shared/sweeps/sweep.ts';
import type { LabContext } from '../experiments/context.ts';
import { tuneDriver } from './driver.ts';

/** A noisy trace crosses a level sooner when it is sampled more finely, so the tuner does not leave this to the sweep. */
const POINTS_PER_EPOCH = 8;

/** Queues a tuning. The tolerance goes into its sweep, where a resume, the figures and the ranking find it. */
export function startTuning(
  context: Pick<LabContext, 'start'>,
  sweep: Sweep,
  tolerance = sweep.tolerance,
): Promise<ExperimentSummary> {
  const pointsPerEpoch = Math.max(
    1,
    Math.min(POINTS_PER_EPOCH, Math.floor(SWEEP_LIMITS.pointsPerRun / sweep.epochs)),
  );
  return context.start(
    {
      ...sweep,
      tolerance,
      pointsPerEpoch,
      automatic: sweep.automatic && { ...sweep.automatic, pointsPerEpoch: undefined },
      view: 'traces',
    },
    { kind: 'tune', driver: tuneDriver },
  );
}
