import type { DatasetSummary } from '../../src-shared/problems/dataset.ts';
import type { Problem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import type { Staged } from '../kernel/stage.ts';

/** A problem that is ready to run. It can be posted to a thread, which then shares its data. The rotation has none. */
export interface OpenProblem {
  problem: Problem;
  facts: ProblemFacts;
  summary: DatasetSummary | null;
  staged: Staged | null;
  /** An operator file's ‖Rx⁰‖, by which each thread checks that it built the same problem. */
  fingerprint?: number;
}
