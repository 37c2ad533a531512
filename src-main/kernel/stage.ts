import { rowSmoothness, squaredRowNorms, type LinearData } from '../solver/linear.ts';
import { createMemory, place, reserve } from './memory.ts';
import { DICTIONARY, DICTIONARY_END, encode, type CodedRows } from './dictionary.ts';
import { pack, packedBytes, unpack, type PackedMatrix } from './packed.ts';
import { planTraces } from './trace-plan.ts';

/** A linear problem whose arrays are in shared WebAssembly memory. Posting it to a thread copies none of them. */
export interface Staged extends Omit<LinearData, 'matrix'> {
  memory: WebAssembly.Memory;
  matrix: PackedMatrix;
  /** The plan of trace-plan.ts: the rows in a block, and values for the evaluator's assembly/inputs.ts. */
  tracing: Record<'block' | 'patterns' | 'rowAddresses' | 'patternAddresses' | 'columnAddresses', number>;
  squaredNorms: Float64Array;
  L: number;
  meanL: number;
  /** Where the threads' own buffers can begin. */
  end: number;
}

export function stage(data: LinearData): Staged {
  const { rows, features, values } = data.matrix;
  const coding = encode(data.matrix);
  const { layout, dictionary, coded } = coding;
  const { block, factoredRows, patterns, columns } = planTraces(coding, features);
  const bytesOf = (form?: CodedRows): number => (form ? packedBytes(form, layout) : 0);
  const { addresses, end } = place(DICTIONARY_END, {
    targets: 8 * rows,
    squaredNorms: 8 * rows,
    rows: bytesOf(coded),
    factoredRows: bytesOf(factoredRows),
    patterns: bytesOf(patterns),
    columns: bytesOf(columns),
  });
  const memory = createMemory();
  reserve(memory, end, 'This dataset', 'Use a part of it.');

  const targets = new Float64Array(memory.buffer, addresses.targets, rows);
  const squaredNorms = new Float64Array(memory.buffer, addresses.squaredNorms, rows);
  new Float64Array(memory.buffer, DICTIONARY).set(dictionary);
  targets.set(data.targets);
  squaredNorms.set(squaredRowNorms(data.matrix));
  const rowAddresses = pack(coded, layout, memory.buffer, addresses.rows);
  const matrix = { rows, features, nonzeros: values.length, layout, rowAddresses };
  const put = (form: CodedRows | undefined, address: number): number =>
    form ? pack(form, layout, memory.buffer, address).byteOffset : 0;
  const tracing = {
    block,
    patterns: patterns ? patterns.rowStart.length - 1 : 0,
    rowAddresses: put(factoredRows, addresses.factoredRows) || addresses.rows,
    patternAddresses: put(patterns, addresses.patterns),
    columnAddresses: put(columns, addresses.columns),
  };
  const smoothness = rowSmoothness(data, squaredNorms);
  const L = smoothness.reduce((a, b) => Math.max(a, b));
  const meanL = smoothness.reduce((a, b) => a + b) / rows;
  return { ...data, memory, matrix, tracing, targets, squaredNorms, L, meanL, end };
}

/** The problem again, with an ordinary matrix of this thread's own. */
export function unstage({ matrix, targets, loss, l2, prox }: Staged): LinearData {
  return { matrix: unpack(matrix), targets, loss, l2, prox };
}
