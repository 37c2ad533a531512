import type { Matrix } from '../datasets/matrix.ts';
import type { RowLayout } from './variants.ts';

/** Above the kernel's own constants. assembly/rows.ts has this address too. */
export const DICTIONARY = 4096;
/** An entry names its value by a 16-bit byte offset. */
export const DICTIONARY_SIZE = 2 ** 16 / 8;
export const DICTIONARY_END = DICTIONARY + 8 * DICTIONARY_SIZE;

/** Sparse rows whose values are numbers, or where there is a dictionary their places in it. */
export interface CodedRows extends Pick<Matrix, 'rowStart' | 'indices'> {
  values: Float64Array | Uint16Array;
}

export interface Coding {
  layout: RowLayout;
  dictionary: number[];
  coded: CodedRows;
}

/**
 * The smallest layout that holds a matrix exactly. Real data seldom has many distinct values, and naming them from a
 * dictionary lets far more rows stay in the processor's cache. Its dictionary goes after `taken` places of another's.
 */
export function encode(matrix: Matrix, taken = 0): Coding {
  const { features, rowStart, indices, values } = matrix;
  const indexBytes = features <= 2 ** 16 ? 2 : 4;
  const dictionary: number[] = [];
  const codes = new Uint16Array(values.length);
  // Open addressing on a value's bits; a Map with fractional keys takes several times as long.
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const buckets = new Int16Array(2 ** 15).fill(-1);
  for (let k = 0; k < values.length; k++) {
    let bucket = Math.imul(words[2 * k] ^ words[2 * k + 1], 0x9e3779b1) >>> 17;
    while (buckets[bucket] >= 0 && dictionary[buckets[bucket]] !== values[k])
      bucket = (bucket + 1) % buckets.length;
    if (buckets[bucket] < 0) {
      if (taken + dictionary.length === DICTIONARY_SIZE)
        return { layout: { indexBytes, valueBytes: 8 }, dictionary: [], coded: matrix };
      buckets[bucket] = dictionary.push(values[k]) - 1;
    }
    codes[k] = taken + buckets[bucket];
  }
  const valueBytes = dictionary.every((value) => value === 1) ? 0 : 2;
  return { layout: { indexBytes, valueBytes }, dictionary, coded: { rowStart, indices, values: codes } };
}
