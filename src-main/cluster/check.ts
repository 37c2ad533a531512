import { existsSync } from 'node:fs';
import { codeIn } from '../../src-shared/sweeps/held-code.ts';
import { checkSweep } from '../../src-shared/sweeps/plan.ts';
import { asStudy, sweepsOf, type Study } from '../../src-shared/sweeps/study.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { datasetCacheFolder } from '../locations.ts';
import { readSource } from '../solver/code/source.ts';
import { openProblem } from '../sweeps/open-problem.ts';
import type { OpenProblem } from '../sweeps/opened.ts';

/** The tasks take the copies in the job's folder for the user's own files, so the originals have to be that. */
function requireOwnCode(source: Sweep | Study): void {
  const { problems, methods } = asStudy(source);
  const foreign = codeIn([...problems, ...methods]).find(
    ({ file, source }) => !existsSync(file) || readSource(file) !== source,
  );
  if (!foreign) return;
  throw new InputError(
    `This sweep holds code that is not what ${foreign.file} holds here. Read it, save it as that file, and submit again.`,
  );
}

/** Checks a sweep against its data before it is submitted, as a fault found now saves a wait in the queue. */
export async function checkForCluster(
  source: Sweep | Study,
  { isDryRun, onOpen }: { isDryRun?: boolean; onOpen(open: OpenProblem, sweep: Sweep): void },
): Promise<void> {
  requireOwnCode(source);
  for (const sweep of sweepsOf(source)) {
    const open = await openProblem(sweep.problem, {
      cacheFolder: isDryRun ? undefined : datasetCacheFolder(),
    });
    checkSweep(sweep, open.facts);
    onOpen(open, sweep);
  }
}
