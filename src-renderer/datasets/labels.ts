import { useLocalStorage } from '@vueuse/core';
import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import type { Label } from '../../src-shared/problems/labels.ts';

const chosen = useLocalStorage<Record<string, Label[] | undefined>>('positive-labels', {});
const keyOf = ({ hash, read }: DatasetRecord): string => `${hash} ${read.labelColumn ?? ''}`;

/** The positive labels that were last chosen for a dataset. */
export function recallPositiveLabels(dataset: DatasetRecord): Label[] | undefined {
  return chosen.value[keyOf(dataset)]?.slice();
}

export function rememberPositiveLabels(dataset: DatasetRecord, labels: Label[] | undefined): void {
  chosen.value[keyOf(dataset)] = labels;
}
