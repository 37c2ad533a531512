import type { OperatorsProblem } from '../../src-shared/problems/operators.ts';
import type { Problem, ProblemFacts, RotationProblem } from '../../src-shared/problems/problem.ts';
import { inThread } from '../threads/thread.ts';
import { problemKey } from './problem-key.ts';
import { openJob, operatorsJob } from './jobs.ts';
import type { OpenProblem } from './opened.ts';
import { withSource } from '../solver/code/source.ts';
import { codeFault } from '../solver/code/fault.ts';

export interface OpenOptions {
  cacheFolder?: string;
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

function rotationFacts(problem: RotationProblem): ProblemFacts {
  const { n, angleDegrees } = problem;
  const key = problemKey(problem, ['rotation', n, angleDegrees]);
  return { key, n, features: 2, nonzeros: 0, L: 1, meanL: 1, datasetHash: null, positiveLabels: null };
}

/** There is no experiment to cancel yet, so an endless loop must end by itself. */
const BUILD_SECONDS = 60;

async function openOperators(problem: OperatorsProblem, given?: AbortSignal): Promise<OpenProblem> {
  const timeout = AbortSignal.timeout(1000 * BUILD_SECONDS);
  try {
    return await inThread(
      operatorsJob,
      { problem },
      { signal: AbortSignal.any([timeout, ...(given ? [given] : [])]) },
    );
  } catch (error) {
    if (!timeout.aborted) throw error;
    throw codeFault(problem, `building the operators took over ${BUILD_SECONDS} s. Is a loop endless?`);
  }
}

/** Reads and stages a problem's data, in a thread of its own. */
export async function openProblem(
  problem: Problem,
  { cacheFolder, signal, onProgress }: OpenOptions = {},
): Promise<OpenProblem> {
  if (problem.kind === 'linear')
    return inThread(openJob, { problem, cacheFolder }, { signal, onUpdate: onProgress });
  if (problem.kind === 'operators') return openOperators(withSource(problem), signal);
  return { problem, facts: rotationFacts(problem), summary: null, staged: null };
}
