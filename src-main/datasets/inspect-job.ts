import type { ColumnSummary, DatasetSummary, ReadOptions } from '../../src-shared/problems/dataset.ts';
import { loadDataset } from './load.ts';
import { summaryOf } from './table/coding.ts';

export async function job(
  { path, read, cacheFolder }: { path: string; read: ReadOptions; cacheFolder?: string },
  update: (fraction: number) => void,
): Promise<{ hash: string; summary: DatasetSummary; columns?: ColumnSummary[] }> {
  const { hash, summary, table } = await loadDataset(path, { read, cacheFolder, onProgress: update });
  return { hash, summary, columns: table?.columns.map(summaryOf) };
}
