import type { DatasetSummary } from '../../src-shared/dataset.ts';
import type { Problem, ProblemFacts, RotationProblem } from '../../src-shared/problem.ts';
import type { Staged } from '../kernel/stage.ts';
import { inThread } from '../threads/thread.ts';
import { problemKey } from './problem-key.ts';

/** A problem that is ready to run. It can be posted to a thread, which then shares its data. The rotation has none. */
export interface OpenProblem {
  problem: Problem;
  facts: ProblemFacts;
  summary: DatasetSummary | null;
  staged: Staged | null;
}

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
    return inThread('open', { problem, cacheFolder }, { signal, onUpdate: onProgress });
  return { problem, facts: rotationFacts(problem), summary: null, staged: null };
}
