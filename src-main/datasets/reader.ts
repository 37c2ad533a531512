import type { DatasetSummary, ReadOptions, TablePreview } from '../../src-shared/problems/dataset.ts';
import type { Batch } from './batch.ts';
import type { DatasetLimits } from './limits.ts';
import type { Lines } from './lines.ts';
import type { MatrixBuilder } from './matrix-builder.ts';
import type { Dataset } from './matrix.ts';
import type { Notices } from './notices.ts';
import type { Findings } from './numbers.ts';
import type { TableCoding } from './table/coding.ts';
import { FileFault } from './wording.ts';

export interface ParseOptions {
  read: ReadOptions;
  limits: DatasetLimits;
  /** Marks, of n rows, those that must not reach a table's means and categories. */
  heldOut?: (n: number) => Uint8Array;
  /** A table that is read like another has that one's columns, means and categories. */
  like?: TableCoding;
  /** Filled in as a table is read, so that it can be shown even if it is then refused. */
  preview?: Partial<TablePreview>;
  onProgress?: (fraction: number) => void;
}

/** What one pass over a file works with. */
export interface Reading extends ParseOptions {
  findings: Findings;
  lines: Lines;
  batch: Batch;
  builder: MatrixBuilder;
  notices: Notices;
  /** Moves the batch's rows to the builder. It is called after each block, and the batch must then begin anew. */
  keepBatch(): void;
}

export type Content = Omit<Dataset, 'hash' | 'summary'> &
  Pick<DatasetSummary, 'format' | 'indexBase' | 'maxSquaredRowNorm'>;

/** One format's way from lines to rows. */
export interface Reader {
  /** Moves the rows of the current block into the batch. */
  readBlock(): void;
  finish(): Content;
}

export function noRows(): FileFault {
  return new FileFault('the file has no rows. Check that it is the right one.');
}

export function keptRows(
  { builder, batch }: Reading,
  features: number,
): Pick<Content, 'matrix' | 'labels' | 'maxSquaredRowNorm'> {
  if (builder.rows === 0) throw noRows();
  return { ...builder.finish(features), maxSquaredRowNorm: batch.maxSquaredRowNorm };
}
