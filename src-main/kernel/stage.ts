import type { LossName } from '../../src-shared/problems/losses.ts';
import type { Matrix } from '../datasets/matrix.ts';
import { rowSmoothness, squaredRowNorms, type Constants, type LinearData } from '../solver/linear.ts';
import { createMemory, place, reserve } from './memory.ts';
import { DICTIONARY, DICTIONARY_END, encode, type CodedRows, type Coding } from './dictionary.ts';
import { pack, packedBytes, unpack, type PackedMatrix } from './packed.ts';
import { planTraces, type TracePlan } from './trace-plan.ts';

/** Labelled rows in the kernel's memory. */
export interface StagedRows {
  matrix: PackedMatrix;
  targets: Float64Array;
  /** The plan of trace-plan.ts: the rows in a block, and values for the evaluator's assembly/inputs.ts. */
  tracing: Record<'block' | 'patterns' | 'rowAddresses' | 'patternAddresses' | 'columnAddresses', number>;
}

/** A linear problem whose arrays are in shared WebAssembly memory. Posting it to a thread copies none of them. */
export interface Staged extends StagedRows, Constants, Pick<LinearData, 'prox'> {
  memory: WebAssembly.Memory;
  test?: StagedRows;
  squaredNorms: Float64Array;
  L: number;
  meanL: number;
  /** Where the threads' own buffers can begin. */
  end: number;
}

/** Fills a new memory from the dictionary on. */
class Stager {
  readonly memory = createMemory();
  readonly dictionary: number[] = [];
  end = DICTIONARY_END;

  numbers(values: Float64Array): Float64Array {
    const { address } = this.#allocate({ address: values.byteLength });
    const copy = new Float64Array(this.memory.buffer, address, values.length);
    copy.set(values);
    return copy;
  }

  rows(matrix: Matrix, targets: Float64Array, plan: (coding: Coding) => TracePlan): StagedRows {
    const coding = encode(matrix, this.dictionary.length);
    const { layout, dictionary, coded } = coding;
    const { block, factoredRows, patterns, columns } = plan(coding);
    const bytesOf = (form?: CodedRows): number => (form ? packedBytes(form, layout) : 0);
    const addresses = this.#allocate({
      rows: bytesOf(coded),
      factoredRows: bytesOf(factoredRows),
      patterns: bytesOf(patterns),
      columns: bytesOf(columns),
    });
    const { buffer } = this.memory;
    const put = (form: CodedRows | undefined, address: number): number =>
      form ? pack(form, layout, buffer, address).byteOffset : 0;
    this.dictionary.push(...dictionary);
    new Float64Array(buffer, DICTIONARY).set(this.dictionary);

    const { rows, features, values } = matrix;
    const rowAddresses = pack(coded, layout, buffer, addresses.rows);
    return {
      matrix: { rows, features, nonzeros: values.length, layout, rowAddresses },
      targets: this.numbers(targets),
      tracing: {
        block,
        patterns: patterns ? patterns.rowStart.length - 1 : 0,
        rowAddresses: put(factoredRows, addresses.factoredRows) || addresses.rows,
        patternAddresses: put(patterns, addresses.patterns),
        columnAddresses: put(columns, addresses.columns),
      },
    };
  }

  #allocate<Name extends string>(sizes: Record<Name, number>): Record<Name, number> {
    const { addresses, end } = place(this.end, sizes);
    reserve(this.memory, end, 'This dataset', { advice: 'Use a part of it.' });
    this.end = end;
    return addresses;
  }
}

export function stage({
  matrix,
  targets,
  test,
  ...objective
}: Omit<LinearData, keyof Constants> & Constants): Staged {
  const stager = new Stager();
  const training = stager.rows(matrix, targets, (coding) => planTraces(coding, matrix.features));
  const squaredNorms = stager.numbers(squaredRowNorms(matrix));
  const smoothness = rowSmoothness(objective, squaredNorms);
  return {
    ...objective,
    ...training,
    // It comes last, so that the training rows' layout, and with it a run's bits, is the same without it.
    test:
      test && stager.rows(test.matrix, test.targets, (coding) => planTraces(coding, matrix.features, false)),
    squaredNorms,
    L: smoothness.reduce((a, b) => Math.max(a, b)),
    meanL: smoothness.reduce((a, b) => a + b) / matrix.rows,
    memory: stager.memory,
    end: stager.end,
  };
}

/** The name of the problem's loss. Of a loss file, `Staged` has only the smoothness. */
export function builtInLoss({ loss }: Staged): LossName {
  if (typeof loss !== 'string')
    throw new Error('A loss file has to be loaded, and the kernel cannot run it.');
  return loss;
}

/** The problem again, with ordinary matrices of this thread's own. `terms` has the functions of its files. */
export function unstage(
  staged: Staged,
  terms: Partial<Pick<LinearData, 'loss' | 'penalty'>> = {},
): LinearData {
  const { matrix, targets, l2, prox, test } = staged;
  const { loss = builtInLoss(staged), penalty } = terms;
  const data = { matrix: unpack(matrix), targets, loss, l2, prox, ...(penalty && { penalty }) };
  return test ? { ...data, test: { matrix: unpack(test.matrix), targets: test.targets } } : data;
}
