import path from 'node:path';
import { checkSweep } from '../../src-shared/sweeps/plan.ts';
import { sweepsOf, type Study } from '../../src-shared/sweeps/study.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { Trust } from '../experiments/trust.ts';
import { dataFolder, datasetCacheFolder } from '../locations.ts';
import { openProblem } from '../sweeps/open-problem.ts';
import type { OpenProblem } from '../sweeps/opened.ts';

/** Checks a sweep against its data before it is submitted, as a fault found now saves a wait in the queue. */
export async function checkForCluster(
  source: Sweep | Study,
  { isDryRun, onOpen }: { isDryRun?: boolean; onOpen(open: OpenProblem, sweep: Sweep): void },
): Promise<void> {
  const trust = new Trust(path.join(dataFolder(), 'trusted-code'));
  for (const sweep of sweepsOf(source)) {
    // The tasks take the copies in the job's folder for the user's own files.
    trust.admit([sweep.problem, ...sweep.methods]);
    const open = await openProblem(sweep.problem, {
      cacheFolder: isDryRun ? undefined : datasetCacheFolder(),
    });
    checkSweep(sweep, open.facts);
    onOpen(open, sweep);
  }
}
