import { shallowReactive, shallowRef } from 'vue';
import type { DatasetRecord, ReadOptions } from '../../src-shared/problems/dataset.ts';
import { host } from '../host/index.ts';
import { useDatasetList } from './dataset-list.ts';
import { errorText } from '../host/app-words.ts';

/** A file that waits for the user to say how it is to be read. */
export interface Review {
  path: string;
  read: ReadOptions;
  /** Why reading it has failed. */
  error: string | null;
  finish(dataset: DatasetRecord | null): void;
}

/** The shell shows a dialog for the review, and the progress of each file being read. */
export const review = shallowRef<Review | null>(null);
export const filesBeingRead = shallowReactive(new Map<string, number | null>());

export async function readDataset(path: string, read: ReadOptions): Promise<DatasetRecord> {
  filesBeingRead.set(path, null);
  const stop = host.subscribe((event) => {
    if (event.type === 'transfer' && event.path === path) filesBeingRead.set(path, event.fraction);
  });
  try {
    const dataset = await host.call('datasets.open', { path, read });
    useDatasetList().data.value = await host.call('datasets.list', {});
    return dataset;
  } finally {
    stop();
    filesBeingRead.delete(path);
  }
}

export function reviewDataset(
  path: string,
  read: ReadOptions,
  error: string | null = null,
): Promise<DatasetRecord | null> {
  review.value?.finish(null);
  return new Promise((resolve) => {
    const finish: Review['finish'] = (dataset) => {
      if (review.value?.finish === finish) review.value = null;
      resolve(dataset);
    };
    review.value = { path, read, error, finish };
  });
}

/** Reads a LibSVM file at once. A table, or a file that is refused, goes to the user first. Null when they give up. */
export async function openDataset(path: string): Promise<DatasetRecord | null> {
  try {
    const isTable = await host.call('datasets.preview', { path, isBrief: true });
    return await (isTable ? reviewDataset(path, {}) : readDataset(path, {}));
  } catch (error) {
    return reviewDataset(path, {}, errorText(error));
  }
}

export async function chooseDataset(): Promise<DatasetRecord | null> {
  const path = await host.choosePath({ kind: 'file', title: 'Open a dataset' });
  return path === null ? null : openDataset(path);
}
