// All that a method file is given beyond a built-in method: rows, function values, lazy vectors and records.
import { InputError } from '../../../src-shared/text/errors.ts';
import type { BasicContext, MethodContext, RowOrRows, Vector } from '../interface.ts';
import { addRow, rowDot } from '../linear.ts';
import { dot, type LinearModel } from '../operators.ts';
import type { State } from '../state.ts';
import { checkLength, checkNumber } from './checks.ts';
import { rowsOf } from './rows.ts';
import { Member, VectorGroup } from './vectors.ts';
import { Work } from './work.ts';

const RECORDS = { most: 16, name: /^[A-Za-z]\w{0,39}$/ };
/** A combination's sources are the bits of one small integer. */
const MOST_VECTORS = 30;
const WATCHED = ['rows', 'prox', 'penalty', 'gradient', 'fullGradient'] as const;

const isList = (i: RowOrRows): i is Exclude<RowOrRows, number> => Array.isArray(i) || ArrayBuffer.isView(i);

/** The mean of fᵢ over `count` rows. */
function meanValue(
  model: LinearModel,
  count: number,
  rowAt: (at: number) => number,
  x: Float64Array,
): number {
  const { matrix, targets, loss, l2, penalty } = model;
  let [losses, penalties] = [0, 0];
  for (let at = 0; at < count; at++) losses += loss.value(rowDot(matrix, rowAt(at), x), targets[rowAt(at)]);
  if (penalty) for (let f = 0; f < x.length; f++) penalties += penalty.value(x[f]);
  return losses / count + (l2 && (l2 / 2) * dot(x, x)) + penalties;
}

export class FileContext {
  readonly given: MethodContext;
  readonly #work: Work;
  readonly #state: State;
  readonly #beforeTrace: (() => void)[] = [];
  readonly #recorded = new Map<string, number>();
  #group?: VectorGroup;
  /** The names of `WATCHED` that the method has taken from its context. */
  readonly #taken = new Set<(typeof WATCHED)[number]>();
  /** With lazy vectors, `state.x` holds the iterate only until the next iteration, and NaN from then on. */
  #isTraced = false;
  #hasBegun = false;
  #sum?: Float64Array;

  constructor(basic: BasicContext, state: State) {
    const { n, model, prox } = state.operators;
    const work = (this.#work = new Work(state));
    this.#state = state;
    const given = {
      ...basic,
      penalty: model?.penalty && Object.freeze({ value: model.penalty.value, slope: model.penalty.slope }),
      rows: model && rowsOf(model, work),
      gradient: (i, at, out) => {
        const call = 'gradient(i, at, out)';
        this.#visit(i, call);
        if (isList(i)) state.evaluations += i.length;
        const point = this.#input(at, 'at', call);
        if (work.watchesPoints) this.#notePoint(at, point);
        const array = this.#output(out, call);
        if (isList(i)) this.#meanGradient(i, point, array);
        else basic.gradient(i, point, array);
        this.#keep(out, array);
      },
      fullGradient: (at, out) => {
        const point = this.#input(at, 'at', 'fullGradient(at, out)');
        const array = this.#output(out, 'fullGradient(at, out)');
        basic.fullGradient(point, array);
        this.#keep(out, array);
      },
      prox: (v, step) => {
        checkLength(v, state.x.length, 'v', 'prox(v, step)');
        checkNumber(step, 'step', 'prox(v, step)');
        if (!prox) return;
        const array = this.#input(v, 'v', 'prox(v, step)');
        prox(array, step);
        this.#keep(v, array);
      },
      value: (i, at) => {
        const [call, list] = ['value(i, at)', isList(i) ? i : [i]];
        this.#visit(i, call);
        return meanValue(this.#modelFor(call), list.length, (r) => list[r], this.#input(at, 'at', call));
      },
      fullValue: (at) => {
        state.visits += n;
        return meanValue(
          this.#modelFor('fullValue(at)'),
          n,
          (i) => i,
          this.#input(at, 'at', 'fullValue(at)'),
        );
      },
      vectors: (k) => this.#makeVectors(k),
      record: (name, value) => this.#record(name, value),
      beforeTrace: (callback) => {
        if (typeof callback !== 'function') throw new InputError('beforeTrace(fn) needs a function.');
        this.#beforeTrace.push(callback);
      },
    } satisfies MethodContext;
    const watched = WATCHED.map((name) => {
      const value = given[name];
      const get = (): unknown => {
        this.#taken.add(name);
        return value;
      };
      return [name, { get, enumerable: true }];
    });
    this.given = Object.freeze(Object.defineProperties(given, Object.fromEntries(watched)));
  }

  beginIteration(): void {
    this.#hasBegun = true;
    this.#work.beginIteration();
    if (!this.#isTraced) return;
    // A method that read this array would otherwise depend on how often it is traced.
    this.#state.x.fill(NaN);
    this.#isTraced = false;
  }

  /** Brings `state.x` up to date for a trace point, and returns the last value recorded under each name. */
  observe(): Record<`recorded_${string}`, number> {
    const [group, { x }] = [this.#group, this.#state];
    if (this.#hasBegun) this.#checkTermsUsed();
    if (group) group.isTracing = true;
    for (const callback of this.#beforeTrace) callback();
    if (group) {
      if (!this.#isTraced && !x.every(Number.isNaN)) {
        throw new InputError(
          'the method changed the array x, but it also called vectors(k), whose first vector is the iterate. Use only that one.',
        );
      }
      group.read(0, x);
      group.isTracing = false;
      this.#isTraced = true;
    }
    return Object.fromEntries([...this.#recorded].map(([name, value]) => [`recorded_${name}`, value]));
  }

  #makeVectors(k: number): Member[] {
    const { x, operators } = this.#state;
    if (!(Number.isInteger(k) && k >= 1 && k <= MOST_VECTORS))
      throw new InputError(
        `in vectors(k), "k" must be a whole number from 1 to ${MOST_VECTORS}, but is ${k}.`,
      );
    if (this.#group)
      throw new InputError('call vectors(k) once, before the first iteration, for all k vectors.');
    this.#group = new VectorGroup(k, x, operators.model?.matrix);
    this.#isTraced = true;
    return [...this.#group.members];
  }

  #record(name: string, value: number): void {
    checkNumber(value, 'number', 'record(name, number)');
    if (!this.#recorded.has(name)) {
      if (typeof name !== 'string' || !RECORDS.name.test(name)) {
        throw new InputError(
          `in record(name, number), the name must be a letter and then at most 39 letters, digits or underscores, but is ${JSON.stringify(name)}.`,
        );
      }
      if (this.#recorded.size === RECORDS.most)
        throw new InputError(`a method may record at most ${RECORDS.most} names.`);
    }
    this.#recorded.set(name, value);
  }

  #modelFor(call: string): LinearModel {
    const { model } = this.#state.operators;
    if (!model) throw new InputError(`${call} needs a dataset. Operators have no function values.`);
    return model;
  }

  /** `rows` leaves out the penalty and the proximal term. A method that never asks for them would solve another problem. */
  #checkTermsUsed(): void {
    const { model, prox } = this.#state.operators;
    const uses = (...names: (typeof WATCHED)[number][]): boolean =>
      names.some((name) => this.#taken.has(name));
    if (!uses('rows')) return;
    if (prox && !uses('prox'))
      throw new InputError(
        'the problem has a proximal term, but the method does not take prox. Call prox(x, step) after each step, or remove the term.',
      );
    if (model?.penalty && !uses('penalty', 'gradient', 'fullGradient'))
      throw new InputError(
        'the problem has a penalty file, which rows leaves out. Use penalty.slope(w) or gradient(i, at, out), or remove the penalty.',
      );
  }

  #notePoint(at: Vector, point: Float64Array): void {
    this.#work.notePoint(at, () => dot(point, point));
  }

  #visit(i: RowOrRows, call: string): void {
    if (!isList(i)) return this.#work.visit(i, call);
    if (i.length === 0) throw new InputError(`in ${call}, the list of rows is empty.`);
    this.#work.visitBatch(i, call);
  }

  #input(vector: Vector, name: string, call: string): Float64Array {
    checkLength(vector, this.#state.x.length, name, call);
    return vector instanceof Member ? vector.group.arrayOf(vector.index) : (vector as Float64Array);
  }

  /** An array to write in place of `out`. `#keep` then makes it the value of `out`. */
  #output(out: Vector, call: string): Float64Array {
    const isLagging = out instanceof Member && out.group.lagging;
    return isLagging ? new Float64Array(out.length) : this.#input(out, 'out', call);
  }

  #keep(out: Vector, array: Float64Array): void {
    if (out instanceof Member && out.group.arrays[out.index] !== array) out.write(array);
  }

  /** The mean of Rᵢx over a list of rows. On a dataset it costs their non-zeros, and O(N) once. `out` may be x itself. */
  #meanGradient(list: ArrayLike<number>, x: Float64Array, out: Float64Array): void {
    const { operators } = this.#state;
    const sum = (this.#sum ??= new Float64Array(x.length)).fill(0);
    if (!operators.model) {
      const value = new Float64Array(x.length);
      for (let r = 0; r < list.length; r++) {
        operators.apply(list[r], x, value);
        for (let f = 0; f < x.length; f++) sum[f] += value[f] / list.length;
      }
      return out.set(sum);
    }
    const { matrix, targets, loss, l2, penalty } = operators.model;
    for (let r = 0; r < list.length; r++)
      addRow(matrix, list[r], loss.slope(rowDot(matrix, list[r], x), targets[list[r]]) / list.length, sum);
    if (penalty) for (let f = 0; f < x.length; f++) sum[f] += penalty.slope(x[f]);
    for (let f = 0; f < x.length; f++) out[f] = sum[f] + l2 * x[f];
  }
}
