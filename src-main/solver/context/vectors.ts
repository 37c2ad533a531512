// The vectors that `vectors(k)` gives a method. They lag where that is faster, and are plain arrays otherwise.
import { InputError } from '../../../src-shared/text/errors.ts';
import type { Matrix } from '../../datasets/matrix.ts';
import type { LazyVector, Vector } from '../interface.ts';
import { checkLength } from './checks.ts';
import { LaggingVectors } from './lagging.ts';
import { MOST_LOOPS, sumLoop } from './loops.ts';

const SET = 'v.set(a, p, b, q, …)';
const NO_ENTRIES = 'a lazy vector has no v[j]. Use v.read() for an array of its numbers, and v.write(array).';
/** Catching up costs k² for each feature, so more vectors than this are better off as arrays. */
const MOST_LAGGING = 12;
/** To read or write a whole lagging vector costs about as much as this many combinations of arrays. */
const WHOLE_COST = 10;
/** A method may read and write whole vectors this often as it starts, before its habits are judged. */
const WHOLE_AT_FIRST = 32;

/** An estimate of whether lagging is faster: arrays cost N for a combination, and lagging a few products for each non-zero. */
function shouldLag(k: number, { rows, features, values }: Matrix): boolean {
  return k <= MOST_LAGGING && features > k * ((3 * values.length) / rows + 20 * k);
}

export class Member implements LazyVector {
  readonly group: VectorGroup;
  readonly index: number;

  constructor(group: VectorGroup, index: number) {
    this.group = group;
    this.index = index;
    Object.freeze(this);
  }

  /** A loop over v[j] starts here, and would otherwise compute with undefined. */
  get 0(): never {
    throw new InputError(NO_ENTRIES);
  }

  set 0(_: never) {
    throw new InputError(NO_ENTRIES);
  }

  get length(): number {
    return this.group.length;
  }

  set(...terms: (number | Vector)[]): void {
    this.group.combine(this.index, terms);
  }

  read(): Float64Array {
    return this.group.read(this.index, new Float64Array(this.length));
  }

  write(values: ArrayLike<number>): void {
    checkLength(values, this.length, 'array', 'v.write(array)');
    this.group.write(this.index, values instanceof Member ? values.read() : values);
  }
}

export class VectorGroup {
  readonly length: number;
  readonly members: Member[];
  /** The vectors are either here or in `arrays`. */
  lagging?: LaggingVectors;
  arrays: Float64Array[] = [];
  /** Set during a trace point, whose reads must not decide how the run goes on. */
  isTracing = false;
  readonly #coefficients: Float64Array;
  /** For each vector as the target, the loop over arrays for each set of sources. */
  readonly #sums: Map<number, () => void>[];
  #combinations = 0;
  #wholeUses = 0;

  /** The first of the k vectors starts at `x0`. */
  constructor(k: number, x0: Float64Array, matrix?: Matrix) {
    this.length = x0.length;
    this.members = Array.from({ length: k }, (_, index) => new Member(this, index));
    this.#coefficients = new Float64Array(k);
    this.#sums = this.members.map(() => new Map());
    if (matrix && shouldLag(k, matrix)) this.lagging = new LaggingVectors(k, matrix);
    else this.arrays = this.members.map(() => new Float64Array(x0.length));
    this.write(0, x0);
  }

  /** Vector `target` ← a·p + b·q + …, where `terms` is a, p, b, q, …. */
  combine(target: number, terms: (number | Vector)[]): void {
    const coefficients = this.#coefficients;
    for (let j = 0; j < coefficients.length; j++) coefficients[j] = 0;
    let sources = 0;
    let ofArrays: Float64Array | undefined;
    for (let at = 0; at < terms.length || at === 0; at += 2) {
      const factor = terms[at];
      const vector = terms[at + 1];
      if (typeof factor !== 'number')
        throw new InputError(`in ${SET}, each vector must follow a number. To copy p, write v.set(1, p).`);
      if (vector instanceof Member) {
        coefficients[vector.index] += factor;
        sources |= 1 << vector.index;
        continue;
      }
      checkLength(vector, this.length, 'each vector', SET);
      ofArrays = addTo(ofArrays ?? new Float64Array(this.length), factor, vector as Float64Array);
    }
    if (this.lagging) {
      this.lagging.combine(target, coefficients);
      this.#combinations++;
    } else this.#sumFor(target, sources)();
    if (ofArrays) this.write(target, addTo(ofArrays, 1, this.arrayOf(target)));
  }

  read(index: number, out: Float64Array): Float64Array {
    this.#noteWholeUse();
    if (!this.lagging) out.set(this.arrays[index]);
    else if (this.isTracing) this.lagging.peek(index, out);
    else this.lagging.read(index, out);
    return out;
  }

  write(index: number, values: ArrayLike<number>): void {
    this.#noteWholeUse();
    if (this.lagging) this.lagging.write(index, values);
    else this.arrays[index].set(values);
  }

  /** A vector's numbers: its own array, or a copy if it lags. */
  arrayOf(index: number): Float64Array {
    return this.lagging ? this.members[index].read() : this.arrays[index];
  }

  /** A method that often needs whole vectors, as for a proximal step, is faster on arrays, and goes on with them. */
  #noteWholeUse(): void {
    const { lagging } = this;
    if (!lagging || this.isTracing) return;
    if (++this.#wholeUses <= WHOLE_AT_FIRST + this.#combinations / WHOLE_COST) return;
    this.arrays = this.members.map(() => new Float64Array(this.length));
    this.arrays.forEach((array, index) => lagging.read(index, array));
    this.lagging = undefined;
  }

  #sumFor(target: number, sources: number): () => void {
    const known = this.#sums[target].get(sources);
    if (known) return known;
    const sum = sumLoop(this.arrays, this.#coefficients, target, sources);
    if (this.#sums[target].size < MOST_LOOPS) this.#sums[target].set(sources, sum);
    return sum;
  }
}

function addTo(sum: Float64Array, factor: number, vector: Float64Array): Float64Array {
  for (let f = 0; f < sum.length; f++) sum[f] += factor * vector[f];
  return sum;
}
