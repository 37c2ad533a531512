import type { DatasetSummary } from '../../src-shared/problems/dataset.ts';

/** Compressed sparse rows. Indices count from 0 and rise within a row, and no value is zero. */
export interface Matrix {
  rows: number;
  features: number;
  /** Row i holds the entries from rowStart[i] up to rowStart[i + 1]. */
  rowStart: Uint32Array;
  indices: Uint32Array | Uint16Array;
  values: Float64Array;
}

export interface Dataset {
  /** SHA-256 of the file's bytes. */
  hash: string;
  matrix: Matrix;
  /** One for each row. With text labels, positions in `labelNames`. */
  labels: Float64Array;
  labelNames?: string[];
  summary: DatasetSummary;
}
