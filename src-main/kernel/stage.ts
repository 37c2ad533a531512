import { rowSmoothness, squaredRowNorms, type LinearData } from '../solver/linear.ts';
import { createMemory, place, reserve } from './memory.ts';
import { choosePacking, DICTIONARY_END, pack, unpack, type PackedMatrix } from './packed.ts';

/** A linear problem whose arrays are in shared WebAssembly memory. Posting it to a thread copies none of them. */
export interface Staged extends Omit<LinearData, 'matrix'> {
  memory: WebAssembly.Memory;
  matrix: PackedMatrix;
  squaredNorms: Float64Array;
  L: number;
  meanL: number;
  /** Where the threads' own buffers can begin. */
  end: number;
}

export function stage(data: LinearData): Staged {
  const { rows, values } = data.matrix;
  const packing = choosePacking(data.matrix);
  const { addresses, end } = place(DICTIONARY_END, {
    rowAddresses: 4 * (rows + 1),
    targets: 8 * rows,
    squaredNorms: 8 * rows,
    entries: (packing.layout.indexBytes + packing.layout.valueBytes) * values.length,
  });
  const memory = createMemory();
  reserve(memory, end, 'This dataset', 'Use a part of it.');

  const targets = new Float64Array(memory.buffer, addresses.targets, rows);
  const squaredNorms = new Float64Array(memory.buffer, addresses.squaredNorms, rows);
  targets.set(data.targets);
  squaredNorms.set(squaredRowNorms(data.matrix));
  const matrix = pack(data.matrix, packing, memory.buffer, addresses);
  const smoothness = rowSmoothness(data, squaredNorms);
  const L = smoothness.reduce((a, b) => Math.max(a, b));
  const meanL = smoothness.reduce((a, b) => a + b) / rows;
  return { ...data, memory, matrix, targets, squaredNorms, L, meanL, end };
}

/** The problem again, with an ordinary matrix of this thread's own. */
export function unstage({ matrix, targets, loss, l2, prox }: Staged): LinearData {
  return { matrix: unpack(matrix), targets, loss, l2, prox };
}
