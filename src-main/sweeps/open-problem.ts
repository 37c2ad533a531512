import type { Problem, ProblemFacts, RotationProblem } from '../../src-shared/problems/problem.ts';
import { inThread } from '../threads/thread.ts';
import { problemKey } from './problem-key.ts';
import { openJob } from './jobs.ts';
import type { OpenProblem } from './opened.ts';

export interface OpenOptions {
  cacheFolder?: string;
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

function rotationFacts({ n, angleDegrees }: RotationProblem): ProblemFacts {
  const key = problemKey(['rotation', n, angleDegrees]);
  return { key, n, features: 2, nonzeros: 0, L: 1, meanL: 1, datasetHash: null, positiveLabels: null };
}

/** Reads and stages a problem's data, in a thread of its own. */
export async function openProblem(
  problem: Problem,
  { cacheFolder, signal, onProgress }: OpenOptions = {},
): Promise<OpenProblem> {
  if (problem.kind === 'linear')
    return inThread(openJob, { problem, cacheFolder }, { signal, onUpdate: onProgress });
  return { problem, facts: rotationFacts(problem), summary: null, staged: null };
}
