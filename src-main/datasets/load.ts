import type { ReadOptions } from '../../src-shared/problems/dataset.ts';
import { compressionOf } from './compression/decompress.ts';
import { sizeWarning } from './known-sets.ts';
import { DATASET_LIMITS, type DatasetLimits } from './limits.ts';
import type { Dataset } from './matrix.ts';
import { parseFile, type ParseOptions } from './parse.ts';
import { withFile, type SourceFile } from './source-file.ts';

/** Below these sizes a file is parsed about as soon as a cached copy is read and checked. */
const CACHED_FROM = { plain: 32 * 2 ** 20, compressed: 2 ** 20 };
const PROGRESS_STEP = 0.01;

export interface LoadOptions {
  read?: ReadOptions;
  /** Where large files are kept in binary form. Without it, nothing is cached. */
  cacheFolder?: string;
  onProgress?: (fraction: number) => void;
  limits?: Partial<DatasetLimits>;
}

/** Reads a LibSVM or CSV file, in the calling thread. */
export async function loadDataset(path: string, options: LoadOptions = {}): Promise<Dataset> {
  const { read = {}, cacheFolder, onProgress } = options;
  const parsing = { read, limits: { ...DATASET_LIMITS, ...options.limits }, onProgress: inSteps(onProgress) };
  const dataset = await withFile(path, (source) =>
    cacheFolder && isLarge(source) ? loadCached(source, parsing, cacheFolder) : parseFile(source, parsing),
  );
  const warning = sizeWarning(path, dataset.summary);
  if (warning) dataset.summary.notices.push(warning);
  onProgress?.(1);
  return dataset;
}

function isLarge(source: SourceFile): boolean {
  return source.size >= CACHED_FROM[compressionOf(source.bytesAt(0, 10)) ? 'compressed' : 'plain'];
}

async function loadCached(source: SourceFile, parsing: ParseOptions, folder: string): Promise<Dataset> {
  const { cached } = await import('./cache.ts');
  return cached(folder, source, parsing.read, () => parseFile(source, parsing));
}

/** Passes on only a fraction that has risen noticeably, and leaves 1 for when all is done. */
function inSteps(onProgress?: (fraction: number) => void): (fraction: number) => void {
  let reported = 0;
  return (fraction) => {
    if (fraction >= reported + PROGRESS_STEP && fraction < 1) onProgress?.((reported = fraction));
  };
}
