import type { Batch } from '../batch.ts';
import { scanNumber } from '../scan-number.ts';
import { CR, LF } from '../text-blocks.ts';

/**
 * The fast path, for a line of nothing but plain numbers. Adds it to the batch and returns where its line end is;
 * any other line gets -1 and leaves the batch as it was. `indices` has each column's feature, or -1 for none.
 */
export function scanRecord(
  bytes: Buffer,
  start: number,
  batch: Batch,
  separator: number,
  indices: Int32Array,
  labelPosition: number,
): number {
  const { values } = batch;
  let entries = batch.entries;
  let at = start - 1;
  for (let column = 0; column < indices.length; column++) {
    if (column > 0 && bytes[at] !== separator) return -1;
    at = scanNumber(bytes, at + 1, values, entries);
    if (at < 0) return -1;
    if (column === labelPosition) batch.labels[batch.rows] = values[entries];
    batch.indices[entries] = indices[column];
    if (indices[column] >= 0 && values[entries] !== 0) entries++;
  }
  if (bytes[at] !== LF && bytes[at] !== CR) return -1;
  batch.acceptRow(entries);
  return at;
}
