/*
 * k vectors of N features, whose linear combinations cost nothing for each feature. A combination only changes a pending
 * k × k matrix. When the method turns to another row, that matrix is closed as one tick of a clock. Each feature remembers
 * its last tick, and when a row needs it, catches up by the product of the matrices since then.
 *
 * Ticks come in blocks, so that any such product is at most three stored ones: from the tick to the end of its block,
 * from there to the start of the current block, and from there to now. No matrix is inverted, so singular ones are safe.
 *
 * While the method stays on one row a, its products aᵀv and the multiples of a that it adds are k numbers each, which
 * follow the combinations. So a row's features are visited twice, whatever the method does: to open it and to close it.
 */
import { indexArrayFor, type Matrix } from '../../datasets/matrix.ts';
import { addRow } from '../linear.ts';
import { loopsFor, MOST_LOOPS, widened, type Loops, type Pattern, type Store } from './loops.ts';

/** All features catch up after this many ticks at most, and the clock starts again. */
const MOST_TICKS = 2 ** 14;

export class LaggingVectors {
  readonly #k: number;
  readonly #matrix: Matrix;
  readonly #store: Store;
  /** A row that has every feature, with the value 0. */
  readonly #everyFeature: Pick<Matrix, 'indices' | 'values'>;
  readonly #identity: Float64Array;
  readonly #ticks: number;
  readonly #loopsByPattern = new Map<string, Loops>();
  /** What the combinations have been like since the clock started, and the loops for that. */
  #pattern: Pattern = [];
  #loops: Loops;
  #now = 0;
  /** The open row, or −1. */
  #row = -1;
  #isPending = false;
  #hasAdded = false;
  #saved?: Float64Array;

  /** By default the clock runs until the rows have done about five times the work of bringing all features up to date. */
  constructor(k: number, matrix: Matrix, ticks = (5 * matrix.features * matrix.rows) / matrix.values.length) {
    const { features } = matrix;
    this.#k = k;
    this.#matrix = matrix;
    this.#everyFeature = {
      indices: new (indexArrayFor(features))(features).map((_, f) => f),
      values: new Float64Array(features),
    };
    this.#identity = new Float64Array(k * k).map((_, at) => Number(at % (k + 1) === 0));
    this.#ticks = Math.ceil(Math.min(ticks, MOST_TICKS));
    // A tick costs B/2 products within a block of B, and T/(2B²) over the blocks. Their sum is least at B = ∛(2T).
    const blockBits = Math.ceil((32 - Math.clz32(this.#ticks)) / 3);
    this.#store = {
      state: new Float64Array((k + 1) * features),
      blockBits,
      withinBlock: new Float64Array((this.#ticks + 1) * k * k),
      sinceBlock: new Float64Array((this.#ticks >> blockBits) * k * k),
      pending: this.#identity.slice(),
      dots: new Float64Array(k + 1),
      added: new Float64Array(k),
    };
    this.#store.withinBlock.set(this.#identity);
    this.#loops = this.#adopt(new Array<number>(k).fill(0));
  }

  /** Vector `target` ← Σⱼ coefficients[j] · vector j. */
  combine(target: number, coefficients: Float64Array): void {
    const k = this.#k;
    const { pending, dots, added } = this.#store;
    for (let column = 0; column < k * k; column += k) combineAt(pending, column, target, coefficients);
    combineAt(dots, 0, target, coefficients);
    combineAt(added, 0, target, coefficients);
    this.#isPending = true;
    let sources = 1 << target;
    for (let j = 0; j < k; j++) if (coefficients[j] !== 0) sources |= 1 << j;
    if (sources & ~this.#pattern[target]) this.#loops = this.#adopt(widened(this.#pattern, target, sources));
  }

  dot(i: number, vector: number): number {
    if (i !== this.#row) this.#open(i);
    return this.#store.dots[vector];
  }

  add(i: number, factor: number, vector: number): void {
    if (i !== this.#row) this.#open(i);
    const { dots, added } = this.#store;
    added[vector] += factor;
    dots[vector] += factor * dots[this.#k];
    this.#hasAdded = true;
  }

  read(vector: number, out: Float64Array): void {
    this.#bringUpToDate();
    const { state } = this.#store;
    for (let f = 0; f < out.length; f++) out[f] = state[f * (this.#k + 1) + vector];
  }

  /** As `read`, but it leaves all as it was. Rounding depends on when a feature catches up, and a trace point must not change the run. */
  peek(vector: number, out: Float64Array): void {
    const k = this.#k;
    const { state, pending, dots, added } = this.#store;
    const savedDots = dots.slice();
    (this.#saved ??= new Float64Array(state.length)).set(state);
    this.#catchUpAll();
    for (let f = 0; f < out.length; f++) {
      let sum = 0;
      for (let j = 0; j < k; j++) sum += pending[j * k + vector] * state[f * (k + 1) + j];
      out[f] = sum;
    }
    if (this.#hasAdded) addRow(this.#matrix, this.#row, added[vector], out);
    state.set(this.#saved);
    dots.set(savedDots);
  }

  write(vector: number, values: ArrayLike<number>): void {
    this.#bringUpToDate();
    const { state } = this.#store;
    for (let f = 0; f < values.length; f++) state[f * (this.#k + 1) + vector] = values[f];
  }

  #adopt(pattern: Pattern): Loops {
    const loops = this.#loopsByPattern.get(pattern.join()) ?? loopsFor(pattern, this.#store);
    if (this.#loopsByPattern.size < MOST_LOOPS) this.#loopsByPattern.set(pattern.join(), loops);
    this.#pattern = pattern;
    return loops;
  }

  #open(i: number): void {
    this.#close();
    const { rowStart, indices, values } = this.#matrix;
    this.#loops.catchUp(indices, values, rowStart[i], rowStart[i + 1], this.#now);
    this.#row = i;
  }

  #close(): void {
    if (this.#hasAdded) {
      const { rowStart, indices, values } = this.#matrix;
      const tick = this.#now + Number(this.#isPending);
      this.#loops.settle(indices, values, rowStart[this.#row], rowStart[this.#row + 1], tick);
      for (let j = 0; j < this.#k; j++) this.#store.added[j] = 0;
      this.#hasAdded = false;
    }
    this.#row = -1;
    if (this.#isPending) this.#tick();
    if (this.#now === this.#ticks) this.#restart();
  }

  #tick(): void {
    const size = this.#k * this.#k;
    const { withinBlock, sinceBlock, blockBits, pending } = this.#store;
    const block = this.#now >> blockBits;
    const blockStart = (block << blockBits) * size;
    const now = ++this.#now;
    this.#loops.multiply(pending, 0, withinBlock, blockStart, now * size);
    for (let at = 0; at < size; at++) withinBlock[now * size + at] = pending[at] = this.#identity[at];
    this.#isPending = false;
    if (now >> blockBits > block) {
      this.#loops.multiply(withinBlock, blockStart, sinceBlock, 0, block * size);
      sinceBlock.set(this.#identity, block * size);
    }
  }

  #catchUpAll(): void {
    const { indices, values } = this.#everyFeature;
    this.#loops.catchUp(indices, values, 0, indices.length, this.#now);
  }

  #bringUpToDate(): void {
    this.#close();
    if (this.#now > 0) this.#restart();
  }

  #restart(): void {
    const { state, withinBlock } = this.#store;
    this.#catchUpAll();
    for (let at = this.#k; at < state.length; at += this.#k + 1) state[at] = 0;
    withinBlock.set(this.#identity);
    this.#now = 0;
    this.#loops = this.#adopt(this.#pattern.map(() => 0));
  }
}

/** Applies a combination to the k numbers that begin at `at`. */
function combineAt(numbers: Float64Array, at: number, target: number, coefficients: Float64Array): void {
  let sum = 0;
  for (let j = 0; j < coefficients.length; j++) sum += coefficients[j] * numbers[at + j];
  numbers[at + target] = sum;
}
