import type { ReadOptions } from '../../src-shared/problems/dataset.ts';
import { compressionOf } from './foreign.ts';
import { isTable } from './format.ts';
import { sizeWarning } from './known-sets.ts';
import { DATASET_LIMITS, type DatasetLimits } from './limits.ts';
import type { Dataset } from './matrix.ts';
import { parseFile } from './parse.ts';
import type { ParseOptions } from './reader.ts';
import { withFile, type SourceFile } from './source-file.ts';
import { noticeFields } from './notices.ts';

/** Below these sizes a file is parsed about as soon as a cached copy is read and checked. */
const CACHED_FROM = { plain: 32 * 2 ** 20, compressed: 2 ** 20 };
const PROGRESS_STEP = 0.01;

export interface LoadOptions extends Pick<ParseOptions, 'like'> {
  read?: ReadOptions;
  /** All rows are returned, but a table's means and categories come from those that `rowsOf` leaves unmarked. */
  holdOut?: { share: number; rowsOf: (n: number) => Uint8Array };
  /** Where large files are kept in binary form. Without it, nothing is cached. */
  cacheFolder?: string;
  onProgress?: (fraction: number) => void;
  limits?: Partial<DatasetLimits>;
}

/** Reads a LibSVM file or a table, in the calling thread. */
export async function loadDataset(path: string, options: LoadOptions = {}): Promise<Dataset> {
  const { read = {}, like, holdOut, cacheFolder, onProgress } = options;
  const parsing = {
    read,
    like,
    heldOut: holdOut?.rowsOf,
    limits: { ...DATASET_LIMITS, ...options.limits },
    onProgress: inSteps(onProgress),
  };
  const dataset = await withFile(path, (source) =>
    cacheFolder && isLarge(source)
      ? loadCached(source, parsing, cacheFolder, holdOut?.share)
      : parseFile(source, parsing),
  );
  const warning = sizeWarning(path, dataset.summary);
  if (warning) Object.assign(dataset.summary, noticeFields([...dataset.summary.noticeDetails, warning]));
  onProgress?.(1);
  return dataset;
}

function isLarge(source: SourceFile): boolean {
  return source.size >= CACHED_FROM[compressionOf(source.bytesAt(0, 10)) ? 'compressed' : 'plain'];
}

async function loadCached(
  source: SourceFile,
  parsing: ParseOptions,
  folder: string,
  share?: number,
): Promise<Dataset> {
  const { cached } = await import('./cache.ts');
  const { read, like } = parsing;
  const holdOut = share && (await isTable(source, read)) ? share : undefined;
  return cached(folder, source, { ...read, like, holdOut }, () => parseFile(source, parsing));
}

/** Passes on only a fraction that has risen noticeably, and leaves 1 for when all is done. */
function inSteps(onProgress?: (fraction: number) => void): (fraction: number) => void {
  let reported = 0;
  return (fraction) => {
    if (fraction >= reported + PROGRESS_STEP && fraction < 1) onProgress?.((reported = fraction));
  };
}
