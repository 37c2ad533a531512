import { computed, watch, type ComputedRef } from 'vue';
import { createGlobalState } from '@vueuse/core';
import type { DatasetRecord, ReadOptions } from '../../src-shared/problems/dataset.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';

export const useDatasetList = createGlobalState(() => {
  const list = useQuery('datasets.list', () => ({}));
  useLabEvents(({ type }) => {
    if (type === 'refresh' || type === 'experiment') list.reload();
  });
  return list;
});

const spell = (read: ReadOptions): string => JSON.stringify(read, Object.keys(read).sort());

export function isReadingOf(record: DatasetRecord, path: string, read: ReadOptions): boolean {
  return record.path === path && spell(record.read) === spell(read);
}

/** A dataset's name, with its number where another has the same name. */
export function titleOf({ id, name }: DatasetRecord, all: DatasetRecord[]): string {
  return all.some((other) => other.name === name && other.id !== id) ? `${name} (#${id})` : name;
}

/** Version 0.1 noted no label column, and may have read the table otherwise. */
const isCurrent = ({ summary }: DatasetRecord): boolean =>
  summary.format === 'libsvm' || 'labelColumn' in summary;

/** The name of the column that an experiment on a table predicts. The file is not read again for it. */
export function labelColumnOf(
  { sweep: { problem }, facts }: Experiment,
  all: DatasetRecord[],
): string | undefined {
  if (problem.kind !== 'linear') return undefined;
  const record = all.find(
    ({ hash, read }) => hash === facts.datasetHash && spell(read) === spell(problem.read),
  );
  const given = problem.read.labelColumn;
  return record?.summary.labelColumn ?? (typeof given === 'number' ? `Column ${given}` : given);
}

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
