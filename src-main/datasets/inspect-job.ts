import type { DatasetSummary, ReadOptions } from '../../src-shared/problems/dataset.ts';
import { loadDataset } from './load.ts';

export async function job(
  { path, read, cacheFolder }: { path: string; read: ReadOptions; cacheFolder?: string },
  update: (fraction: number) => void,
): Promise<{ hash: string; summary: DatasetSummary }> {
  const { hash, summary } = await loadDataset(path, { read, cacheFolder, onProgress: update });
  return { hash, summary };
}
