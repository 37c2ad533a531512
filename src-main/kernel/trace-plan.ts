import type { CodedRows, Coding } from './dictionary.ts';
import { packedBytes } from './packed.ts';
import { factorise } from './patterns.ts';

/**
 * How a trace point passes over the data: block by block, and on further forms of the matrix where they are faster.
 * The plan decides the order of the sums, so it depends on the data alone.
 */
export interface TracePlan {
  /** The rows in a block. */
  block: number;
  /** See patterns.ts. */
  factoredRows?: CodedRows;
  patterns?: CodedRows;
  /** See `transposeBlocks`. */
  columns?: CodedRows;
}

const BLOCK_ROWS = 512;
/** A block of about this many non-zeros is still in the cache for its second pass. */
const BLOCK_NONZEROS = 32_768;
/** Summing a block by columns is faster once its columns have this many non-zeros on average. */
const SHORTEST_COLUMNS = 16;
/** A larger matrix is kept only once. */
const MOST_COPIED_BYTES = 64 * 2 ** 20;

/** Each block of a matrix's rows, transposed: feature f of block b is row b·features + f, with indices within the block. */
function transposeBlocks(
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

export function planTraces({ coded, layout }: Coding, features: number, needsGradient = true): TracePlan {
  const rows = coded.rowStart.length - 1;
  const rowLength = coded.values.length / rows;
  const block = Math.min(rows, BLOCK_ROWS);
  if (packedBytes(coded, layout) <= MOST_COPIED_BYTES) {
    const factors = layout.valueBytes === 0 && factorise(coded);
    if (factors) return { block, factoredRows: factors.rows, patterns: factors.patterns };
    const columnLength = (block * rowLength) / features;
    if (needsGradient && columnLength >= SHORTEST_COLUMNS) {
      // The slopes of half a block fit in the first cache, which pays if its columns are still long.
      const height = columnLength >= 4 * SHORTEST_COLUMNS ? Math.min(block, BLOCK_ROWS / 2) : block;
      return { block: height, columns: transposeBlocks(coded, features, height) };
    }
  }
  return { block: Math.min(block, Math.ceil(BLOCK_NONZEROS / rowLength)) };
}
