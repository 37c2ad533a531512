import type { Matrix } from '../datasets/matrix.ts';
import { DICTIONARY, DICTIONARY_SIZE, type CodedRows } from './dictionary.ts';
import type { RowLayout } from './variants.ts';

/*
 * The kernel's form of a matrix is one stream of rows. A row has up to two parts:
 *
 * - a run: indices that share one value, which then costs one multiplication for them all;
 * - entries, each an index and then its value.
 *
 * All-ones data has only runs, and data with no dictionary only entries. With a dictionary a row has both, after a
 * heading in the form of an entry: the run's length and its value.
 */

/** A shorter run saves less than the mispredicted branch at its end costs. */
const SHORTEST_RUN = 12;
const LONGEST_RUN = 2 ** 16 - 1;

export interface PackedMatrix {
  rows: number;
  features: number;
  nonzeros: number;
  layout: RowLayout;
  /** A view of the kernel's memory: the address of each row, and then the end of the last. */
  rowAddresses: Uint32Array;
}

/** The most bytes that `pack` needs. */
export function packedBytes({ rowStart, values }: CodedRows, { indexBytes, valueBytes }: RowLayout): number {
  const headings = valueBytes === 2 ? rowStart.length - 1 : 0;
  return 4 * rowStart.length + (indexBytes + valueBytes) * (values.length + headings);
}

const NO_RUN = { code: 0, length: 0 };

/** The code that most of a row's entries have, and how many of them its run takes. `counts` is zero before and after. */
function runOf(codes: CodedRows['values'], start: number, end: number, counts: Uint32Array): typeof NO_RUN {
  let code = 0;
  let most = 0;
  for (let k = start; k < end; k++) {
    if (++counts[codes[k]] <= most) continue;
    code = codes[k];
    most++;
  }
  for (let k = start; k < end; k++) counts[codes[k]] = 0;
  const isWorthwhile = most >= SHORTEST_RUN || 2 * most > end - start;
  return isWorthwhile ? { code, length: Math.min(most, LONGEST_RUN) } : NO_RUN;
}

/** These two return the address after what they wrote. */
function writeIndex(view: DataView, at: number, index: number, { indexBytes }: RowLayout): number {
  if (indexBytes === 2) view.setUint16(at, index, true);
  else view.setUint32(at, index, true);
  return at + indexBytes;
}

function writeEntry(view: DataView, at: number, index: number, value: number, layout: RowLayout): number {
  at = writeIndex(view, at, index, layout);
  if (layout.valueBytes === 2) view.setUint16(at, 8 * value, true);
  if (layout.valueBytes === 8) view.setFloat64(at, value, true);
  return at + layout.valueBytes;
}

/** Writes rows into the kernel's memory from `address` on: first the addresses, which it returns, and then the rows. */
export function pack(
  { rowStart, indices, values }: CodedRows,
  layout: RowLayout,
  memory: ArrayBufferLike,
  address: number,
): Uint32Array {
  const { indexBytes, valueBytes } = layout;
  const rowAddresses = new Uint32Array(memory, address, rowStart.length);
  const view = new DataView(memory);
  const counts = new Uint32Array(DICTIONARY_SIZE);

  rowAddresses[0] = address += rowAddresses.byteLength;
  for (let i = 1; i < rowStart.length; i++) {
    const start = rowStart[i - 1];
    const end = rowStart[i];
    const { code, length } = valueBytes === 2 ? runOf(values, start, end, counts) : NO_RUN;
    let run = valueBytes === 2 ? writeEntry(view, address, length, code, layout) : address;
    const runEnd = run + length * indexBytes;
    address = runEnd;
    for (let k = start; k < end; k++) {
      if (values[k] === code && run < runEnd) run = writeIndex(view, run, indices[k], layout);
      else address = writeEntry(view, address, indices[k], values[k], layout);
    }
    rowAddresses[i] = address;
  }
  return rowAddresses;
}

/** Rows `start` up to `end`, as an ordinary matrix. */
export function unpack(
  { rows, features, layout, rowAddresses }: PackedMatrix,
  start = 0,
  end = rows,
): Matrix {
  const { indexBytes, valueBytes } = layout;
  const stride = indexBytes + valueBytes;
  const view = new DataView(rowAddresses.buffer);
  const indexAt = (at: number): number =>
    indexBytes === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  const valueAt = (entry: number): number => {
    if (valueBytes === 0) return 1;
    const at = entry + indexBytes;
    return view.getFloat64(valueBytes === 2 ? DICTIONARY + view.getUint16(at, true) : at, true);
  };
  const runStart = (i: number): number => rowAddresses[i] + (valueBytes === 2 ? stride : 0);
  const runLength = (i: number): number => (valueBytes === 2 ? indexAt(rowAddresses[i]) : 0);

  const rowStart = new Uint32Array(end - start + 1);
  for (let i = start; i < end; i++) {
    const entries = (rowAddresses[i + 1] - runStart(i) - runLength(i) * indexBytes) / stride;
    rowStart[i - start + 1] = rowStart[i - start] + runLength(i) + entries;
  }
  const values = new Float64Array(rowStart[end - start]);
  const indices = new (indexBytes === 2 ? Uint16Array : Uint32Array)(values.length);

  for (let i = start, k = 0; i < end; i++) {
    let run = runStart(i);
    const runEnd = run + runLength(i) * indexBytes;
    // The indices rise in both parts, which are merged.
    for (let entry = runEnd; k < rowStart[i - start + 1]; k++) {
      const isOfRun = run < runEnd && (entry === rowAddresses[i + 1] || indexAt(run) < indexAt(entry));
      indices[k] = indexAt(isOfRun ? run : entry);
      values[k] = valueAt(isOfRun ? rowAddresses[i] : entry);
      if (isOfRun) run += indexBytes;
      else entry += stride;
    }
  }
  return { rows: end - start, features, rowStart, indices, values };
}
