import type { DatasetSummary } from '../../src-shared/problems/dataset.ts';
import type { Problem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import type { TableCoding } from '../datasets/table/coding.ts';
import type { Staged } from '../kernel/stage.ts';
import type { Scaling } from './scaling.ts';
import type { Label } from './targets.ts';

/** How a problem's features and classes map back to its files' columns and labels. It can be large, and no run needs it. */
export interface Origin {
  table?: TableCoding;
  testTable?: TableCoding;
  scaling?: Scaling;
  /** What `centerTargets` has subtracted. */
  targetMean?: number;
  /** The labels that count as −1; none for a regression. */
  negativeLabels: Label[];
}

/** A problem that is ready to run. It can be posted to a thread, which then shares its data. Operators have no data. */
export interface OpenProblem {
  problem: Problem;
  facts: ProblemFacts;
  summary: DatasetSummary | null;
  staged: Staged | null;
  origin?: Origin;
  /** An operator file's ‖Rx⁰‖, by which each thread checks that it built the same problem. */
  fingerprint?: number;
}
