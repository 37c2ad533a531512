import type { Named } from './columns.ts';

const LABEL_NAMES = [/^(labels?|target|class)$/i, /^(class[ _-]?label|outcome|response)$/i, /^y$/i];
export const MOST_GUESSED_CLASSES = 26;

export function isLabelName(name: string): boolean {
  return LABEL_NAMES.some((pattern) => pattern.test(name));
}

/** The columns with the likeliest of the names that labels have. */
export function namedAsLabel<One extends Named>(open: One[]): One[] {
  // Beside an x, a y is a coordinate.
  const hasX = open.some(({ name }) => /^x$/i.test(name)) && open.length > 2;
  const matches = (hasX ? LABEL_NAMES.slice(0, -1) : LABEL_NAMES).map((pattern) =>
    open.filter(({ name }) => pattern.test(name)),
  );
  return matches.find(({ length }) => length > 0) ?? [];
}
