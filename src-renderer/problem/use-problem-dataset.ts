import { computed, watch, type ComputedRef } from 'vue';
import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';
import { useQuery } from '../composables/use-query.ts';
import { isReadingOf, useDatasetList } from '../datasets/dataset-list.ts';

/** Version 0.1 noted no label column, and may have read the table otherwise. */
const isCurrent = ({ summary }: DatasetRecord): boolean =>
  summary.format === 'libsvm' || 'labelColumn' in summary;

/** The record of a problem's dataset. A file that is not on the list, such as a sweep file's, is opened for it. */
export function useProblemDataset(problem: () => Problem): ComputedRef<DatasetRecord | undefined> {
  const list = useDatasetList();
  const file = computed(() => {
    const current = problem();
    return current.kind === 'linear' && current.dataset
      ? { path: current.dataset, read: current.read }
      : null;
  });
  const listed = computed(() =>
    list.data.value?.find(
      (record) => file.value && isCurrent(record) && isReadingOf(record, file.value.path, file.value.read),
    ),
  );
  const opened = useQuery('datasets.open', () => (list.data.value && !listed.value ? file.value : null));
  watch(opened.data, (record) => record && list.reload());
  return computed(() => listed.value ?? (opened.loading.value ? undefined : opened.data.value));
}
