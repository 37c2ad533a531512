import type { Matrix } from '../matrix.ts';
import { FIRST_CODE } from './texts.ts';

/** The numbers in one column of a table's cells, from top to bottom. Columns count from 1. */
export function numbersIn(
  { rows, features, rowStart, indices, values }: Matrix,
  position: number,
): Float64Array {
  const numbers = new Float64Array(rows);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    // A row has no more entries on either side of this column than there are columns.
    let low = Math.max(rowStart[row], rowStart[row + 1] - (features - position + 1));
    let high = Math.min(rowStart[row + 1], rowStart[row] + position);
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (indices[middle] < position - 1) low = middle + 1;
      else high = middle;
    }
    const value = low < rowStart[row + 1] && indices[low] === position - 1 ? values[low] : 0;
    if (value < FIRST_CODE) numbers[count++] = value;
  }
  return numbers.subarray(0, count);
}

/** How many different whole numbers there are, counted no further than past `most`; 0 if any is a fraction. */
export function distinctWholes(numbers: Float64Array, most: number): number {
  if (!numbers.every(Number.isInteger)) return 0;
  const seen = new Set<number>();
  for (let at = 0; at < numbers.length && seen.size <= most; at++) seen.add(numbers[at]);
  return seen.size;
}
