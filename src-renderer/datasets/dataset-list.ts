import { createGlobalState } from '@vueuse/core';
import type { DatasetRecord, ReadOptions } from '../../src-shared/problems/dataset.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';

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
