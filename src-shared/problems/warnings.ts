// Of a dataset's notices, most say what the reader decided. These two warn, and are known by how they begin, as the
// notices in a database are plain text.
import type { DatasetSummary } from './dataset.ts';
import type { LinearProblem, ProblemFacts } from './problem.ts';

export const SCALE_WARNING = 'The features differ widely in scale';
export const SIZE_WARNING = 'The LIBSVM set';

export function isWarning(notice: string): boolean {
  return notice.startsWith(SCALE_WARNING) || notice.startsWith(SIZE_WARNING);
}

/** Those of the data's notices that still hold once the problem has scaled it, and those of its test file. */
export function problemNotices(
  problem: LinearProblem,
  { notices }: DatasetSummary,
  facts: Pick<ProblemFacts, 'testNotices'> | null,
): string[] {
  const isScaled = problem.scaleFeatures || problem.standardizeFeatures || problem.normalizeRows;
  const ofTest = (problem.test && facts?.testNotices) || [];
  return [
    ...notices.filter((notice) => !(isScaled && notice.startsWith(SCALE_WARNING))),
    ...ofTest.map((notice) => (isWarning(notice) ? notice : `Test file. ${notice}`)),
  ];
}
