import { squaredRowNorms, type LinearData } from '../solver/linear.ts';
import { createMemory, FIRST_ADDRESS, place, reserve } from './memory.ts';
import type { RowLayout } from './variants.ts';

/** A problem's data in shared WebAssembly memory. Posting it to a thread copies nothing. */
export interface Staged {
  memory: WebAssembly.Memory;
  layout: RowLayout;
  addresses: Record<'rowStart' | 'indices' | 'values' | 'targets' | 'squaredNorms', number>;
  /** Where the threads' own buffers can begin. */
  end: number;
  /** Views of the same bytes. */
  linear: LinearData;
  squaredNorms: Float64Array;
}

function isAllOnes(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) if (values[k] !== 1) return false;
  return true;
}

export function stage(data: LinearData): Staged {
  const { rows, features, rowStart, indices, values } = data.matrix;
  const Indices = features <= 2 ** 16 ? Uint16Array : Uint32Array;
  const { addresses, end } = place(FIRST_ADDRESS, {
    rowStart: 4 * (rows + 1),
    indices: Indices.BYTES_PER_ELEMENT * values.length,
    values: 8 * values.length,
    targets: 8 * rows,
    squaredNorms: 8 * rows,
  });
  const memory = createMemory();
  reserve(memory, end, 'This dataset', 'Use a part of it.');

  const matrix = {
    rows,
    features,
    rowStart: new Uint32Array(memory.buffer, addresses.rowStart, rows + 1),
    indices: new Indices(memory.buffer, addresses.indices, values.length),
    values: new Float64Array(memory.buffer, addresses.values, values.length),
  };
  const targets = new Float64Array(memory.buffer, addresses.targets, rows);
  const squaredNorms = new Float64Array(memory.buffer, addresses.squaredNorms, rows);
  matrix.rowStart.set(rowStart);
  matrix.indices.set(indices);
  matrix.values.set(values);
  targets.set(data.targets);
  squaredNorms.set(squaredRowNorms(data.matrix));

  const layout: RowLayout = { indexBytes: Indices === Uint16Array ? 2 : 4, ones: isAllOnes(values) };
  if (process.env.DENSE && values.length === rows * features) layout.indexBytes = 0;
  return { memory, layout, addresses, end, linear: { ...data, matrix, targets }, squaredNorms };
}
