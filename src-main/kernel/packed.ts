import type { Matrix } from '../datasets/matrix.ts';
import type { RowLayout } from './variants.ts';

/*
 * The kernel's form of a matrix: one stream of entries, each a feature index and then its value. Real data seldom has
 * many distinct values, and naming them from a dictionary lets far more rows stay in the processor's cache.
 */

/** Above the kernel's own constants. assembly/rows.ts has this address too. */
export const DICTIONARY = 4096;
/** An entry names its value by a 16-bit byte offset. */
const DICTIONARY_SIZE = 2 ** 16 / 8;
export const DICTIONARY_END = DICTIONARY + 8 * DICTIONARY_SIZE;

export interface PackedMatrix {
  rows: number;
  features: number;
  nonzeros: number;
  layout: RowLayout;
  /** A view of the kernel's memory: the address of each row's first entry, and then the end of the last row. */
  rowAddresses: Uint32Array;
}

export interface Packing {
  layout: RowLayout;
  dictionary: number[];
  /** Each value's place in the dictionary. */
  codes: Uint16Array;
}

/** The smallest layout that holds a matrix exactly. */
export function choosePacking({ features, values }: Matrix): Packing {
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
      if (dictionary.length === DICTIONARY_SIZE)
        return { layout: { indexBytes, valueBytes: 8 }, dictionary: [], codes };
      buckets[bucket] = dictionary.push(values[k]) - 1;
    }
    codes[k] = buckets[bucket];
  }
  const valueBytes = dictionary.every((value) => value === 1) ? 0 : 2;
  return { layout: { indexBytes, valueBytes }, dictionary, codes };
}

/** Writes a matrix into the kernel's memory. */
export function pack(
  { rows, features, rowStart, indices, values }: Matrix,
  { layout, dictionary, codes }: Packing,
  memory: ArrayBufferLike,
  addresses: Record<'rowAddresses' | 'entries', number>,
): PackedMatrix {
  const { indexBytes, valueBytes } = layout;
  const stride = indexBytes + valueBytes;
  new Float64Array(memory, DICTIONARY).set(dictionary);
  const rowAddresses = new Uint32Array(memory, addresses.rowAddresses, rows + 1);
  for (let i = 0; i <= rows; i++) rowAddresses[i] = addresses.entries + stride * rowStart[i];

  const view = new DataView(memory);
  for (let k = 0, entry = addresses.entries; k < values.length; k++, entry += stride) {
    if (indexBytes === 2) view.setUint16(entry, indices[k], true);
    else view.setUint32(entry, indices[k], true);
    if (valueBytes === 2) view.setUint16(entry + indexBytes, 8 * codes[k], true);
    if (valueBytes === 8) view.setFloat64(entry + indexBytes, values[k], true);
  }
  return { rows, features, nonzeros: values.length, layout, rowAddresses };
}

/** Rows `start` up to `end`, as an ordinary matrix. */
export function unpack(
  { rows, features, layout, rowAddresses }: PackedMatrix,
  start = 0,
  end = rows,
): Matrix {
  const { indexBytes, valueBytes } = layout;
  const stride = indexBytes + valueBytes;
  const rowStart = rowAddresses
    .slice(start, end + 1)
    .map((address) => (address - rowAddresses[start]) / stride);
  const values = new Float64Array(rowStart[end - start]).fill(1);
  const indices = new (indexBytes === 2 ? Uint16Array : Uint32Array)(values.length);

  const view = new DataView(rowAddresses.buffer);
  for (let k = 0, entry = rowAddresses[start]; k < values.length; k++, entry += stride) {
    indices[k] = indexBytes === 2 ? view.getUint16(entry, true) : view.getUint32(entry, true);
    if (valueBytes === 2)
      values[k] = view.getFloat64(DICTIONARY + view.getUint16(entry + indexBytes, true), true);
    if (valueBytes === 8) values[k] = view.getFloat64(entry + indexBytes, true);
  }
  return { rows: end - start, features, rowStart, indices, values };
}
