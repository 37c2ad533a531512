import type { DatasetSummary } from '../../src-shared/problems/dataset.ts';
import type { TableCoding } from './table/coding.ts';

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
  /** Of a table: how its columns became the features. */
  table?: TableCoding;
}

/** Each feature's largest absolute value. */
export function largestMagnitudes({ features, indices, values }: Matrix): Float64Array {
  const largest = new Float64Array(features);
  for (let k = 0; k < values.length; k++)
    largest[indices[k]] = Math.max(largest[indices[k]], Math.abs(values[k]));
  return largest;
}

export function indexArrayFor(features: number): typeof Uint32Array | typeof Uint16Array {
  return features > 2 ** 16 ? Uint32Array : Uint16Array;
}
