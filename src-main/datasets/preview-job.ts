import type { ReadOptions, TablePreview } from '../../src-shared/dataset.ts';
import { hashFile } from './hash.ts';

export async function job({ path }: { path: string; read: ReadOptions }): Promise<TablePreview | null> {
  await hashFile(path);
  return null;
}
