import { readFileSync, statSync } from 'node:fs';
import type { Problem } from '../../../src-shared/problems/problem.ts';
import type { BatchRequest } from '../../sweeps/trace-batch.ts';
import { batchJob, openJob } from '../../sweeps/jobs.ts';
import type { Job } from '../../threads/job.ts';

/** Work below these limits takes a few milliseconds, while a thread takes thirty to start. */
const SMALL_FILE = 2 ** 18;
const FEW_PRODUCTS = 2e7;

/** Small, and text: a compressed file may hold any amount. */
function isSmallText(file: string): boolean {
  try {
    const stats = statSync(file);
    return (
      stats.isFile() &&
      stats.size <= SMALL_FILE &&
      !/^(BZh|PK|.?\x8b|\xfd)/s.test(readFileSync(file, 'latin1'))
    );
  } catch {
    return true;
  }
}

function isSmallProblem(problem: Problem): boolean {
  return (
    problem.kind === 'linear' && isSmallText(problem.dataset) && (!problem.test || isSmallText(problem.test))
  );
}

/** Counts each step as a dense one. Other methods may pass over the data in any step, or run the user's code. */
function isSmallBatch({ open: { problem, facts }, runs, settings }: BatchRequest): boolean {
  const passes = runs.length * settings.epochs * (1 + settings.pointsPerEpoch);
  return (
    ['linear', 'rotation'].includes(problem.kind) &&
    runs.every(({ method }) => method.name === 'svag') &&
    passes * facts.n * (facts.features + 20) <= FEW_PRODUCTS
  );
}

/** Whether a job will end so soon that Ctrl-C and the progress bar can wait for it. */
export function isBrief(job: Job, request: unknown): boolean {
  if (job === openJob) return isSmallProblem((request as { problem: Problem }).problem);
  return job === batchJob && isSmallBatch(request as BatchRequest);
}
