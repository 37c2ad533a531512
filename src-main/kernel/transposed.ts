import type { CodedRows } from './dictionary.ts';

/** Each block of a matrix's rows, transposed: feature f of block b is row b·features + f, with indices within the block. */
export function transposeBlocks(
  { rowStart, indices, values }: CodedRows,
  features: number,
  block: number,
): CodedRows {
  const rows = rowStart.length - 1;
  const columnStart = new Uint32Array(Math.ceil(rows / block) * features + 1);
  const rowIndices = new Uint16Array(values.length);
  const moved = values.slice();

  for (let start = 0; start < rows; start += block) {
    const end = Math.min(start + block, rows);
    const starts = columnStart.subarray((start / block) * features);
    for (let k = rowStart[start]; k < rowStart[end]; k++) starts[indices[k] + 1]++;
    for (let f = 0; f < features; f++) starts[f + 1] += starts[f];

    const next = starts.slice(0, features);
    for (let i = start; i < end; i++) {
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        const place = next[indices[k]]++;
        rowIndices[place] = i - start;
        moved[place] = values[k];
      }
    }
  }
  return { rowStart: columnStart, indices: rowIndices, values: moved };
}
