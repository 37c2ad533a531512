import type { DatasetSummary } from './dataset.ts';

export type Label = number | string;

/** Rising, with numbers as numbers. */
export function labelsOf({ labels }: DatasetSummary): { label: Label; count: number }[] {
  const names = Object.keys(labels);
  if (names.some((name) => String(Number(name)) !== name)) {
    return names.sort().map((label) => ({ label, count: labels[label] }));
  }
  return names
    .map((name) => ({ label: Number(name), count: labels[name] }))
    .sort((a, b) => a.label - b.label);
}

/** False for labels that are values to regress on: fractions, or more than the summary lists. */
export function hasClasses(summary: DatasetSummary): boolean {
  const labels = labelsOf(summary);
  if (labels.length < 2 || labels.length < summary.distinctLabels) return false;
  return (
    labels.length === 2 || labels.every(({ label }) => typeof label === 'string' || Number.isInteger(label))
  );
}

/** Whether least squares is the likelier wish. Whole numbers with more values than the alphabet are amounts. */
export function isRegression(summary: DatasetSummary): boolean {
  return (
    !hasClasses(summary) || (summary.distinctLabels > 26 && typeof labelsOf(summary)[0].label === 'number')
  );
}
