// Of a dataset's notices, most say what the reader decided. These two warn, and are known by how they begin, as the
// notices in a database are plain text.

export const SCALE_WARNING = 'The features differ widely in scale';
export const SIZE_WARNING = 'The LIBSVM set';

export function isWarning(notice: string): boolean {
  return notice.startsWith(SCALE_WARNING) || notice.startsWith(SIZE_WARNING);
}

interface Scaling {
  scaleFeatures: boolean;
  standardizeFeatures?: boolean;
  normalizeRows: boolean;
}

/** The notices that still hold once the problem has scaled the data. */
export function noticesUnder(problem: Scaling, notices: string[]): string[] {
  const isScaled = problem.scaleFeatures || problem.standardizeFeatures || problem.normalizeRows;
  return notices.filter((notice) => !(isScaled && notice.startsWith(SCALE_WARNING)));
}
