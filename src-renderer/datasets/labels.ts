import { useLocalStorage } from '@vueuse/core';
import type { DatasetRecord, DatasetSummary } from '../../src-shared/dataset.ts';

export type Label = number | string;

/** With more distinct labels than this, they are most likely values to regress on. */
export const MOST_CLASSES = 100;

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

export function hasClasses({ labels }: DatasetSummary): boolean {
  const count = Object.keys(labels).length;
  return count >= 2 && count <= MOST_CLASSES;
}

const chosen = useLocalStorage<Record<string, Label[] | undefined>>('positive-labels', {});
const keyOf = ({ hash, read }: DatasetRecord): string => `${hash} ${read.labelColumn ?? ''}`;

/** The positive labels that were last chosen for a dataset. */
export function recallPositiveLabels(dataset: DatasetRecord): Label[] | undefined {
  return chosen.value[keyOf(dataset)]?.slice();
}

export function rememberPositiveLabels(dataset: DatasetRecord, labels: Label[] | undefined): void {
  chosen.value[keyOf(dataset)] = labels;
}
